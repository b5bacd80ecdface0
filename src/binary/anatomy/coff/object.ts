// The relocations of an object: entry := offset(4) symbol(4) type(2)

import { Machine } from '../../coff/constants';
import { checkRange } from '../../io/bytes';
import { countUpTo } from '../../lookup/bisect';
import { Part, Use } from '../lists';
import { NOWHERE } from '../places';
import type { CoffImage, PlacedSection } from './image';
import { isInitializerList, partOfSection } from './sections';

/** One machine's types of relocation. */
interface Types {
  /** Their field holds a number that is added to the target. */
  readonly numbers: readonly number[];
  readonly calls: readonly number[];
  /** Relative fields, which are calls after the opcode of a call or a jump. */
  readonly relative?: number;
  /** These name no byte: padding, a section's number, the second of a pair. */
  readonly ignored: readonly number[];
}

const ARM64_TYPES: Types = { numbers: [1, 2, 8, 14, 17], calls: [3, 15, 16], ignored: [0, 13] };
const TYPES: Partial<Record<number, Types>> = {
  [Machine.X86]: { numbers: [6, 7, 11, 20], calls: [], relative: 20, ignored: [0, 10] },
  [Machine.X64]: {
    numbers: [1, 2, 3, 4, 5, 6, 7, 8, 9, 11],
    calls: [],
    relative: 4,
    ignored: [0, 10, 15],
  },
  [Machine.Thumb]: { numbers: [1, 2, 10, 15], calls: [3, 4, 18, 20, 21], ignored: [0, 14, 22] },
  [Machine.Arm64]: ARM64_TYPES,
  [Machine.Arm64EC]: ARM64_TYPES,
};
const OTHER_TYPES: Types = { numbers: [], calls: [], ignored: [0] };
const ENTRY_BYTES = 10;
const MANY_RELOCATIONS = 0x01000000;
const ARM64_PAGE = 4;
const ARM64_PAGE_OFFSETS = [6, 7];

export class ObjectReader {
  private readonly types: Types;
  /** By the place of some unwind data: the function that it describes. */
  private readonly unwound = new Map<number, number>();
  /** The pointers in unwind data, as places. */
  private readonly links: [number, number][] = [];

  constructor(
    private readonly coff: CoffImage,
    private readonly symbols: Float64Array,
  ) {
    this.types = TYPES[coff.file.machine] ?? OTHER_TYPES;
  }

  readRelocations(section: PlacedSection): void {
    const { bytes, out, file, budget } = this.coff;
    let { offset, count } = section.relocations;
    if (count === 0) return;
    if (section.flags & MANY_RELOCATIONS && count === 0xffff) {
      out.claims.add(offset, ENTRY_BYTES, Part.Linking);
      [offset, count] = [offset + ENTRY_BYTES, bytes.u32(offset) - 1];
    }
    checkRange(file.source, offset, count * ENTRY_BYTES, 'a table of relocations');
    const part = partOfSection(section.name);
    if (part === Part.Debug) return out.claims.add(offset, count * ENTRY_BYTES, Part.Debug);
    budget.spend(count);
    const isFunctionTable = /^\.pdata(?:\$|$)/.test(section.name);
    const isList = isInitializerList(section.name);
    const fields = new Map<number, number>();
    for (let at = offset; at < offset + count * ENTRY_BYTES; at += ENTRY_BYTES) {
      const field = bytes.u32(at) - section.start;
      const type = bytes.u16(at + 8);
      const isSound = field >= 0 && field + 4 <= section.fileSize;
      out.claims.addOn(at, ENTRY_BYTES, Part.Linking, isSound ? section.place + field : NOWHERE);
      if (!isSound || this.types.ignored.includes(type)) continue;
      const target = this.targetOf(bytes.u32(at + 4), section.offset + field, type);
      if (part === Part.Unwind && !isFunctionTable)
        this.links.push([section.place + field, target]);
      if (isList) out.roots.initialiser.add(target);
      if (isFunctionTable) fields.set(field, target);
      else out.references.add(section.place + field, target, this.useOf(section, field, type));
    }
    if (isFunctionTable) this.claimFunctionTable(section, fields);
  }

  /** Unwind data reaches to the next, since what a handler needs follows it. */
  claimUnwindData(): void {
    const { out, sections, subject } = this.coff;
    const starts = Float64Array.from(this.unwound.keys()).sort();
    // A function's catch clauses point to its handler's tables too, but after it does.
    for (const [from, to] of this.links) {
      const owner = this.unwound.get(starts[countUpTo(starts, from) - 1]);
      if (owner !== undefined && !this.unwound.has(to)) this.unwound.set(to, owner);
    }
    const places = Float64Array.from(this.unwound.keys()).sort();
    places.forEach((place, i) => {
      const section = sections[out.places.sectionAt(place) - subject.image.firstSection];
      if (!section || partOfSection(section.name) !== Part.Unwind) return;
      const end = Math.min(places[i + 1] ?? Infinity, section.place + section.fileSize);
      out.claims.add(
        section.offset + place - section.place,
        end - place,
        Part.Unwind,
        this.unwound.get(place),
      );
    });
  }

  /** entry := start [end] unwind-data */
  private claimFunctionTable(section: PlacedSection, fields: Map<number, number>): void {
    const step = this.coff.file.machine === Machine.X64 ? 12 : 8;
    for (const [at, owner] of fields) {
      if (at % step !== 0 || at + step > section.fileSize) continue;
      this.coff.out.claims.addOn(section.offset + at, step, Part.Unwind, owner);
      const data = fields.get(at + step - 4);
      if (data === undefined) continue;
      this.unwound.set(data, (this.unwound.get(data) ?? owner) === owner ? owner : NOWHERE);
    }
  }

  private targetOf(symbol: number, field: number, type: number): number {
    const { bytes, out } = this.coff;
    const place = symbol < this.symbols.length ? this.symbols[symbol] : NOWHERE;
    let addend = this.types.numbers.includes(type) ? bytes.i32(field) : 0;
    if (this.types === ARM64_TYPES && type === ARM64_PAGE) {
      const word = bytes.u32(field);
      addend = ((word << 8) >> 13) * 4 + ((word >>> 29) & 3);
    } else if (this.types === ARM64_TYPES && ARM64_PAGE_OFFSETS.includes(type)) {
      // The low bits of an address say nothing that its page's relocation does not.
      return NOWHERE;
    }
    if (addend === 0 || place === NOWHERE || out.places.rowAt(place) >= 0) return place;
    const isInside = out.places.sectionAt(place + addend) === out.places.sectionAt(place);
    return isInside ? place + addend : place;
  }

  private useOf(section: PlacedSection, field: number, type: number): Use {
    if (!section.executable) return Use.Pointer;
    if (this.types.calls.includes(type)) return Use.Call;
    if (type !== this.types.relative || field === 0) return Use.Address;
    const opcode = this.coff.bytes.u8(section.offset + field - 1);
    const isBranch = opcode === 0xe8 || opcode === 0xe9 || (opcode & 0xf0) === 0x80;
    return isBranch ? Use.Call : Use.Address;
  }
}
