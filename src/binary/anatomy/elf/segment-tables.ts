// The tables of a file without section headers, found as the loader finds them.
import { DynamicTag, Machine, SectionType } from '../../elf/constants';
import { DynamicSection, findDynamicTable } from '../../elf/dynamic';
import { symbolSize } from '../../elf/tables';
import { BinaryBuilder } from '../../reading/builder';
import { NOWHERE } from '../places';
import type { ElfImage, Table } from './image';
import { PlaceReader } from './reader';

const SEGMENTS: Partial<Record<number, readonly [string, number]>> = {
  2: ['.dynamic', SectionType.Dynamic],
  3: ['.interp', SectionType.Bits],
  4: ['.note', SectionType.Note],
  0x6474e550: ['.eh_frame_hdr', SectionType.Bits],
};
const ARM_UNWIND_SEGMENT = 0x70000001;

const SIZED: readonly (readonly [string, SectionType, DynamicTag, DynamicTag])[] = [
  ['.rela.dyn', SectionType.Rela, DynamicTag.Rela, DynamicTag.RelaSize],
  ['.rel.dyn', SectionType.Rel, DynamicTag.Rel, DynamicTag.RelSize],
  ['.relr.dyn', SectionType.Relr, DynamicTag.Relr, DynamicTag.RelrSize],
  ['.rela.dyn', SectionType.AndroidRela, DynamicTag.AndroidRela, DynamicTag.AndroidRelaSize],
  ['.rel.dyn', SectionType.AndroidRel, DynamicTag.AndroidRel, DynamicTag.AndroidRelSize],
  ['.init_array', SectionType.InitArray, DynamicTag.InitArray, DynamicTag.InitArraySize],
  ['.fini_array', SectionType.FiniArray, DynamicTag.FiniArray, DynamicTag.FiniArraySize],
];

export function segmentTables(image: ElfImage): Table[] {
  const { elf, segments, out } = image;
  const tables: Table[] = [];
  const add = (
    name: string,
    type: number,
    place: number,
    size = 0,
    linked?: Table,
  ): Table | undefined => {
    const offset = image.offsetOf(place);
    const table = { name, type, offset, size, place, isLoaded: true, info: 0, linked };
    if (!(offset >= 0 && size > 0)) return undefined;
    tables.push(table);
    return table;
  };
  for (const { typeNumber, address, fileSize } of segments) {
    const isUnwind = elf.machine === Machine.Arm && typeNumber === ARM_UNWIND_SEGMENT;
    const kind = isUnwind ? (['.ARM.exidx', typeNumber] as const) : SEGMENTS[typeNumber];
    if (kind) add(...kind, image.memory.placeOf(image.addressOf(address)), fileSize);
  }
  const index = tables.find(({ name }) => name === '.eh_frame_hdr');
  if (index) out.tolerate(() => add('.eh_frame', SectionType.Bits, ...findFrames(image, index)));
  out.tolerate(() => {
    const dynamic = DynamicSection.of(elf, segments);
    const found = findDynamicTable(elf, segments, new BinaryBuilder());
    if (!dynamic || !found) return;
    const at = (tag: DynamicTag): number => image.memory.placeOf(dynamic.number(tag) ?? NaN);
    const { count } = found;
    const strings = add(
      '.dynstr',
      SectionType.Strings,
      at(DynamicTag.Strings),
      found.strings.length,
    );
    const size = count * symbolSize(elf);
    const symbols = add(
      '.dynsym',
      SectionType.DynamicSymbols,
      at(DynamicTag.Symbols),
      size,
      strings,
    );
    add(
      '.gnu.version',
      SectionType.VersionIndexes,
      at(DynamicTag.VersionIndexes),
      2 * count,
      symbols,
    );
    const hash = dynamic.upTo(DynamicTag.Hash, 4, 'the hash table');
    if (hash)
      add('.hash', SectionType.Hash, at(DynamicTag.Hash), 4 * (2 + hash.u32(0) + count), symbols);
    const gnu = dynamic.upTo(DynamicTag.GnuHash, 12, 'the GNU hash table');
    if (gnu) {
      const bytes = 16 + image.word * gnu.u32(8) + 4 * (gnu.u32(0) + count - gnu.u32(4));
      add('.gnu.hash', SectionType.GnuHash, at(DynamicTag.GnuHash), bytes, symbols);
    }
    for (const [name, type, start, bytes] of SIZED) {
      add(name, type, at(start), dynamic.number(bytes), symbols);
    }
    const hasAddends = dynamic.number(DynamicTag.JumpRelocationsKind) === DynamicTag.Rela;
    const jumps = [
      at(DynamicTag.JumpRelocations),
      dynamic.number(DynamicTag.JumpRelocationsSize),
    ] as const;
    add('.rela.plt', hasAddends ? SectionType.Rela : SectionType.Rel, ...jumps, symbols);
  });
  return tables;
}

/** The index points to the frames, which go on up to an empty one. */
function findFrames(image: ElfImage, index: Table): [place: number, size: number] {
  const header = new PlaceReader(image, index.place, index.size, index.name);
  header.skip(1);
  const encoding = header.u8();
  header.skip(2);
  const place = header.pointer(encoding);
  if (place === NOWHERE) return [place, 0];
  const frames = new PlaceReader(image, place, Infinity, '.eh_frame');
  for (let length = 1; length !== 0 && frames.left >= 4; frames.skip(length)) {
    length = frames.u32();
    if (length > frames.left) return [place, frames.place - 4 - place];
  }
  return [place, frames.place - place];
}
