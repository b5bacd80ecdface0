// `.eh_frame` and its index.
import { Part, Use } from '../lists';
import { NOWHERE } from '../places';
import type { ExceptionTables } from './exceptions';
import type { ElfImage, Table } from './image';
import { OMITTED, PlaceReader } from './reader';

/** What a number of frames have in common. */
interface Common {
  readonly hasData: boolean;
  codeEncoding: number;
  tableEncoding: number;
  personality: number;
}

const LONG_LENGTH = 0xffffffff;
const LONGEST_AUGMENTATION = 16;
const DISTANCES_FROM_INDEX = 0x3b;

/** entry := length (0 common | distance-to-common start size [data-length [table]] instruction*) */
export function claimFrames(image: ElfImage, table: Table, exceptions: ExceptionTables): void {
  const { out } = image;
  const reader = new PlaceReader(image, table.place, table.size, table.name);
  const commons = new Map<number, Common>();
  // Each function with an exception table, and that table, in turn.
  const catchers: number[] = [];
  image.spend(reader.left);
  out.tolerate(() => {
    while (reader.left >= 4) {
      const { at: start, offset } = reader;
      let length = reader.u32();
      if (length === LONG_LENGTH) length = reader.number(4);
      if (length === 0) continue;
      if (length < 4) throw reader.fault('an entry that is too short');
      const body = reader.skip(length);
      reader.at = body;
      const distance = reader.u32();
      if (distance === 0) {
        commons.set(start, readCommon(reader));
      } else {
        const common = commons.get(body - distance);
        if (!common) throw reader.fault('an entry that refers to no common one');
        const owner = reader.pointer(common.codeEncoding);
        out.claims.add(offset, body + length - start, Part.Unwind, owner);
        if (out.places.rowAt(owner) < 0) out.boundaries.add(owner);
        out.references.add(owner, common.personality, Use.Pointer);
        if (common.hasData && common.tableEncoding !== OMITTED) {
          reader.number(common.codeEncoding);
          if (reader.leb() > 0) catchers.push(owner, reader.pointer(common.tableEncoding));
        }
      }
      reader.at = body + length;
    }
  });
  for (let i = 0; i < catchers.length; i += 2) {
    const catcher = exceptions.readerAt(catchers[i + 1]);
    if (!catcher) continue;
    const start = catcher.offset;
    exceptions.skipTable(catcher, catchers[i]);
    exceptions.claim(start, catcher, catchers[i]);
  }
}

/** common := version augmentation code-unit data-unit return-register [data-length data] */
function readCommon(reader: PlaceReader): Common {
  const version = reader.u8();
  let letters = '';
  for (let byte; (byte = reader.u8()) !== 0; letters += String.fromCharCode(byte)) {
    if (letters.length === LONGEST_AUGMENTATION) throw reader.fault('an overlong augmentation');
  }
  const hasData = letters.startsWith('z');
  const common = { hasData, codeEncoding: 0, tableEncoding: OMITTED, personality: NOWHERE };
  if (!hasData) return common;
  if (version === 4) reader.skip(2);
  reader.leb();
  reader.leb();
  if (version === 1) reader.skip(1);
  else reader.leb();
  reader.leb();
  for (const letter of letters) {
    if (letter === 'R') common.codeEncoding = reader.u8();
    else if (letter === 'L') common.tableEncoding = reader.u8();
    else if (letter === 'P') common.personality = reader.pointer(reader.u8());
  }
  return common;
}

/** index := version encoding encoding encoding frames count (start frame)* */
export function claimFrameIndex(image: ElfImage, table: Table): void {
  const reader = new PlaceReader(image, table.place, table.size, table.name);
  const start = reader.skip(1);
  const [framesEncoding, countEncoding, encoding] = [reader.u8(), reader.u8(), reader.u8()];
  if (encoding !== DISTANCES_FROM_INDEX || countEncoding === OMITTED) return;
  if (framesEncoding !== OMITTED) reader.number(framesEncoding);
  image.spend(reader.left);
  const count = reader.number(countEncoding);
  const { offset } = reader;
  const owners = image.out.places.list(Math.max(0, Math.min(count, Math.floor(reader.left / 8))));
  for (let i = 0; i < owners.length; i++) {
    owners[i] = reader.placeFrom(start, reader.u32() | 0);
    reader.skip(4);
  }
  image.out.claims.addEntries(offset, 8, Part.Unwind, owners);
  if (count > owners.length) throw reader.fault('an entry that runs past its end');
}
