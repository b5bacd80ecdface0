// The relocations of an object, as references. Numbers are from each processor's ABI.
import { ElfSymbolType, Machine } from '../../elf/constants';
import { armHalf, thumbHalf } from '../common/arm-immediates';
import { Part, Use } from '../lists';
import { NOWHERE } from '../places';
import type { ElfImage, Table } from './image';
import { RELOCATION_READERS } from './relocation-formats';
import type { SymbolEntries } from './symbols';

interface Rules {
  readonly calls: readonly number[];
  /** They count from the end of an x86 instruction or, in a jump table, from its start. */
  readonly fromPc?: readonly number[];
  /** They name a label of the same function, or no target at all. */
  readonly ignored?: readonly number[];
  /** The addend that the patched bytes hold; NaN if it does not tell the target. */
  readonly addendIn?: (type: number, word: number) => number;
}

const between = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, i) => first + i);

function rulesFor(machine: number): Rules | undefined {
  switch (machine) {
    case Machine.X86_64:
      return { calls: [4], fromPc: [2, 4, 9, 19, 20, 22, 41, 42, 43] };
    case Machine.X86:
      return { calls: [2, 4], fromPc: [2, 4], addendIn: (_, word) => word };
    case Machine.AArch64:
      return { calls: [279, 280, 282, 283] };
    case Machine.Arm:
      return { calls: [1, 10, 27, 28, 29, 30, 51, 102, 103], addendIn: armAddend };
    case Machine.RiscV:
      return {
        calls: [16, 17, 18, 19, 44, 45],
        ignored: [24, 25, 43, 51, 61, ...between(37, 40), ...between(52, 56)],
      };
    default:
      return undefined;
  }
}

function armAddend(type: number, word: number): number {
  // ABS32 and TARGET1; PREL31; MOVW and MOVT, for ARM and then for Thumb.
  if (type === 2 || type === 38) return word;
  if (type === 42) return (word << 1) >> 1;
  if (type === 43 || type === 44) return armHalf(word);
  return type === 47 || type === 48 ? thumbHalf(word, word >> 16) : NaN;
}

/** By x86 opcode: the bytes of the constant that follows a memory operand. */
// prettier-ignore
const IMMEDIATES: Partial<Record<number, number>> = {
  0x69: 4, 0x6b: 1, 0x80: 1, 0x81: 4, 0x83: 1, 0xc0: 1, 0xc1: 1, 0xc6: 1, 0xc7: 4, 0xf6: 1, 0xf7: 4,
};

function immediateBytes(code: DataView, at: number): number {
  if (at < 3 || at > code.byteLength || (code.getUint8(at - 1) & 0xc7) !== 5) return 0;
  const [prefix, opcode, operand] = [3, 2, 1].map((back) => code.getUint8(at - back));
  if (prefix === 0x0f || (opcode >= 0xf6 && operand !== 5)) return 0;
  const bytes = IMMEDIATES[opcode] ?? 0;
  return prefix === 0x66 && bytes === 4 ? 2 : bytes;
}

/** Gives whether every reference could be followed to its very byte. */
export function readObjectRelocations(
  image: ElfImage,
  table: Table,
  symbols: SymbolEntries | undefined,
  isFollowed: (place: number) => boolean,
): boolean {
  const { elf, out, pointees } = image;
  const { claims, references, places } = out;
  const { sections } = out.binary;
  const section = table.info < elf.sections.length ? image.sectionOf[table.info] : -1;
  if (section < 0) return true;
  const { executable, memoryBytes } = sections[section];
  const rules = rulesFor(elf.machine);
  const isKept = isFollowed(places.of(section, 0));
  let isExact = true;
  RELOCATION_READERS[table.type]!(image, table, ({ offset, size, at, symbol, type, addend }) => {
    const from = image.out.places.of(section, at);
    claims.add(offset, size, Part.Linking, from);
    if (!symbols || from === NOWHERE || memoryBytes === 0 || rules?.ignored?.includes(type)) return;
    const kind = symbols.typeOf(symbol);
    // A function's or a variable's own name says all; only a section or a label needs the addend.
    const isNamed = kind !== ElfSymbolType.Section && kind !== ElfSymbolType.None;
    const isFromPc = rules?.fromPc?.includes(type) ?? false;
    if (isNamed) addend = 0;
    else if (Number.isNaN(addend) && rules?.addendIn) {
      const view = image.contents(section);
      if (at + 4 <= view.byteLength) addend = rules.addendIn(type, view.getInt32(at, elf.little));
    }
    if (!isNamed && isFromPc && executable)
      addend += 4 + immediateBytes(image.contents(section), at);
    const to = symbols.placeOf(symbol, addend || 0);
    if (to === NOWHERE) return;
    if (isKept) return void (type !== 0 && pointees.set(from, to));
    const isCode = sections[places.sectionAt(to)]?.executable;
    if (isFromPc && !executable && !isNamed && isCode) return;
    const isVague = Number.isNaN(addend) && kind === ElfSymbolType.Section && !isCode;
    const isCall = rules ? rules.calls.includes(type) : kind === ElfSymbolType.Function;
    const use = isVague
      ? Use.Possible
      : !executable
        ? Use.Pointer
        : isCall
          ? Use.Call
          : Use.Address;
    isExact &&= !isVague;
    references.add(from, to, use);
  });
  return isExact;
}
