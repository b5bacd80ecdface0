// The relocations of a linked file, and the tables of pointers that they fill in.
import { Machine, SectionType } from '../../elf/constants';
import { viewOf } from '../../io/bytes';
import { Part, Use } from '../lists';
import { NOWHERE } from '../places';
import type { ElfImage, Table } from './image';
import { IMPLIED_RELATIVE, RELOCATION_READERS } from './relocation-formats';
import type { SymbolEntries } from './symbols';
import type { ThreadSlots } from './threads';

interface Types {
  /** The addend is an address: of the target, or of the function that picks it. */
  readonly relative: readonly number[];
  /** They fill a slot of the GOT with a symbol's address. */
  readonly slot: readonly number[];
}

const POWERPC = { relative: [22, 248], slot: [20, 21] };
const SPARC = { relative: [22, 249], slot: [20] };
const TYPES: Partial<Record<number, Types>> = {
  2: SPARC,
  43: SPARC,
  [Machine.X86]: { relative: [8, 42], slot: [6, 7] },
  [Machine.Mips]: { relative: [3], slot: [127] },
  20: POWERPC,
  [Machine.PowerPc64]: POWERPC,
  [Machine.S390]: { relative: [12, 61], slot: [10, 11] },
  [Machine.Arm]: { relative: [23, 160], slot: [21, 22] },
  [Machine.X86_64]: { relative: [8, 37, 38], slot: [6, 7] },
  [Machine.AArch64]: { relative: [1027, 1032], slot: [1025, 1026] },
  [Machine.RiscV]: { relative: [3, 58], slot: [5] },
  // LoongArch
  258: { relative: [3, 12], slot: [5] },
};
const UNKNOWN: Types = { relative: [], slot: [] };

export const GOT = /^\.i?got(?:\.plt)?$/;
const CALLED_AT_START = /^\.(?:[cd]tors|(?:pre)?init_array|fini_array)(?:\.|$)/;
const ARRAYS = [SectionType.InitArray, SectionType.FiniArray, SectionType.PreinitArray];

export function holdsInitialisers({ type, name }: Table): boolean {
  return ARRAYS.includes(type) || CALLED_AT_START.test(name);
}

/** Gives the places that the table patches, in its order, if it is the PLT's. */
export function readDynamicRelocations(
  image: ElfImage,
  table: Table,
  symbols: SymbolEntries | undefined,
  isFollowed: (place: number) => boolean,
  threads: ThreadSlots | undefined,
): number[] {
  const { memory, word, pointees } = image;
  const { claims, references } = image.out;
  const { relative, slot } = TYPES[image.elf.machine] ?? UNKNOWN;
  const patched: number[] = [];
  const isForStubs = table.name.endsWith('.plt');
  RELOCATION_READERS[table.type]!(image, table, (relocation) => {
    const { offset, size, at, symbol, type, addend } = relocation;
    const from = memory.placeOf(at);
    claims.add(offset, size, Part.Linking, from);
    // What --emit-relocs leaves has been applied already.
    if (!table.isLoaded) return;
    if (isForStubs) patched.push(from);
    if (from === NOWHERE) return;
    const isSlot = symbol !== 0 && slot.includes(type);
    let to = NOWHERE;
    if (symbol !== 0) {
      to = symbols?.placeOf(symbol, addend || 0) ?? NOWHERE;
    } else if (type === IMPLIED_RELATIVE || relative.includes(type)) {
      to = memory.placeOf(addend === addend ? addend : image.storedAt(at));
    } else if (threads) to = threads.targetOf(relocation);
    if (to !== from) references.add(from, to, Use.Pointer);
    if (isSlot) claims.add(image.offsetOf(from), word, Part.Linking, symbols?.ownerOf(symbol));
    if (isSlot || isFollowed(from)) pointees.set(from, to);
  });
  return patched;
}

/** Each slot of the GOT, or entry of a list of initialisers, belongs to what it points to. */
export function claimPointers(image: ElfImage, table: Table): void {
  const { word, pointees, elf } = image;
  const { claims, references, roots } = image.out;
  const view = viewOf(image.read(table));
  const areRoots = holdsInitialisers(table);
  for (let at = 0; at + word <= table.size; at += word) {
    let to = pointees.get(table.place + at);
    // MIPS relocates its GOT as a whole.
    if (
      to === undefined &&
      (elf.type === 'exec' || elf.machine === Machine.Mips) &&
      !image.isObject
    ) {
      const address = image.addressIn(view, at);
      to =
        address === 0
          ? NOWHERE
          : areRoots
            ? image.placeOfCode(address)
            : image.memory.placeOf(address);
      references.add(table.place + at, to, Use.Pointer);
    }
    if (to === undefined || to === NOWHERE) continue;
    claims.add(table.offset + at, word, Part.Linking, to);
    if (areRoots) roots.initialiser.add(to);
  }
}
