// The tables that say what a function catches and cleans up.
import { Machine } from '../../elf/constants';
import { Part, Use } from '../lists';
import type { ElfImage } from './image';
import { OMITTED, PC_RELATIVE_WORD, PlaceReader } from './reader';

/** Claims the tables of many functions, which mostly lie in one section. */
export class ExceptionTables {
  private reader: PlaceReader | undefined;
  /** For each in turn: where it ends in the file, the bytes from there to a word, and its function. */
  private readonly ends: number[] = [];
  private readonly seen = new Set<number>();

  constructor(private readonly image: ElfImage) {}

  /** Undefined for a table that has been read: folded functions share theirs. */
  readerAt(place: number): PlaceReader | undefined {
    if (place < 0 || this.image.out.places.rowAt(place) >= 0 || this.seen.has(place))
      return undefined;
    this.seen.add(place);
    if (!this.reader?.moveTo(place)) {
      this.reader = new PlaceReader(this.image, place, Infinity, 'an exception table');
    }
    return this.reader;
  }

  /**
   * table := encoding [landing-base] encoding [distance-to-types-end] encoding size call-site*
   *          action* type*
   * Leaves the reader at its end, and adds the function's references to the types.
   */
  skipTable(reader: PlaceReader, owner: number): void {
    const { image } = this;
    const landingEncoding = reader.u8();
    if (landingEncoding !== OMITTED) reader.number(landingEncoding);
    let typeEncoding = reader.u8();
    const typesEnd = typeEncoding === OMITTED ? 0 : reader.leb() + reader.at;
    const siteEncoding = reader.u8();
    const sitesBytes = reader.leb();
    const sites = reader.skip(sitesBytes);
    if (typeEncoding === OMITTED) return;
    const actions = reader.at;
    let [lastAction, lastType] = [0, 0];
    // call-site := start length landing-pad action
    for (reader.at = sites; reader.at < actions;) {
      for (let i = 0; i < 3; i++) reader.number(siteEncoding);
      lastAction = Math.max(lastAction, reader.leb());
    }
    // action := type-number distance-to-next
    for (reader.at = actions; reader.at < actions + lastAction; reader.leb(true)) {
      lastType = Math.max(lastType, reader.leb(true));
    }
    image.spend(reader.at - sites + lastType);
    // ARM's tables say "absolute", and leave it to the linker to make them relative.
    if (image.elf.machine === Machine.Arm) typeEncoding = PC_RELATIVE_WORD;
    const typeBytes = reader.sizeOf(typeEncoding);
    if (typesEnd < actions || typesEnd > reader.end)
      throw reader.fault('types that are out of range');
    reader.at = typesEnd - lastType * typeBytes;
    while (reader.at < typesEnd) {
      image.out.references.add(owner, reader.pointer(typeEncoding), Use.Pointer);
    }
  }

  /** Claims the file's bytes from `start` to where the reader is. */
  claim(start: number, reader: PlaceReader, owner: number): void {
    this.image.out.claims.add(start, reader.offset - start, Part.Unwind, owner);
    if (reader.left >= (-reader.at & 3)) this.ends.push(reader.offset, -reader.at & 3, owner);
  }

  /** Tables are aligned to four bytes, or not at all; so this comes after them. */
  claimAlignment(isUnwindData: (offset: number) => boolean): void {
    const { ends } = this;
    for (let i = 0; i < ends.length; i += 3) {
      if (isUnwindData(ends[i]))
        this.image.out.claims.add(ends[i], ends[i + 1], Part.Unwind, ends[i + 2]);
    }
  }
}
