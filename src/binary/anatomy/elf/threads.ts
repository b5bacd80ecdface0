// The block of thread-local variables, and the slots of the GOT that lead into it.
import { Machine } from '../../elf/constants';
import { alignUp, viewOf } from '../../io/bytes';
import { Use } from '../lists';
import { NOWHERE } from '../places';
import { ThreadBlock } from '../scan/threads';
import type { ElfImage, Table } from './image';
import type { Relocation } from './relocation-formats';

interface Abi {
  /** The bytes between the thread pointer and the block; none where the block ends at the pointer. */
  readonly header?: number;
  /** The types of relocation that give a variable's offset, its file's number, and a descriptor. */
  readonly offset: number;
  readonly module: number;
  readonly descriptor: number;
  /** Which word of a descriptor holds the addend that its relocation does not. */
  readonly argument?: number;
  /** Taken off the offset that follows a file's number. */
  readonly bias?: number;
  /** Whether compilers ask for the block's address once, and add each variable's offset to it. */
  readonly sharesBase?: boolean;
}

const X86_64 = { offset: 18, module: 16, descriptor: 36, sharesBase: true };
const RISC_V = { header: 0, descriptor: 12, bias: 0x800 };
/** For 32-bit and for 64-bit files. */
const ABIS: Partial<Record<number, readonly (Abi | undefined)[]>> = {
  [Machine.X86]: [{ offset: 14, module: 35, descriptor: 41, argument: 1, sharesBase: true }],
  [Machine.X86_64]: [undefined, X86_64],
  [Machine.Arm]: [{ header: 8, offset: 19, module: 17, descriptor: 13, sharesBase: true }],
  [Machine.AArch64]: [undefined, { header: 16, offset: 1030, module: 1028, descriptor: 1031 }],
  [Machine.RiscV]: [
    { ...RISC_V, offset: 10, module: 6 },
    { ...RISC_V, offset: 11, module: 7 },
  ],
};
/** The number of the program itself among the loaded files. */
const PROGRAM = 1;

export class ThreadSlots {
  /** The addresses of the entries that take two slots. */
  private readonly pairs = new Set<number>();

  private constructor(
    private readonly image: ElfImage,
    private readonly abi: Abi,
    readonly block: ThreadBlock,
  ) {}

  static of(image: ElfImage): ThreadSlots | undefined {
    const { elf, segments } = image;
    const abi = ABIS[elf.machine]?.[Number(elf.wide)];
    const found = elf.sections.flatMap((section, index) =>
      section.threadLocal && section.size > 0 ? [{ ...section, index }] : [],
    );
    if (!abi || image.isObject || found.length === 0) return undefined;
    found.sort((a, b) => Number(a.address - b.address));
    const start = found[0].address;
    const sections = found.map(({ address, size, index }) => ({
      offset: Number(address - start),
      // A damaged header may state more than the section was found to have.
      size: image.placeIn(index, size) === NOWHERE ? 0 : size,
      place: image.placeIn(index, 0),
    }));
    const segment = segments.find(({ type }) => type === 'tls');
    const alignment = Math.max(1, segment?.alignment ?? 1);
    const size = segment?.memorySize ?? NaN;
    const pointer =
      abi.header === undefined ? alignUp(size, alignment) : -alignUp(abi.header, alignment);
    // A library's block lies wherever the loader puts it.
    const isProgram = / executable\b/.test(image.out.binary.description);
    return new ThreadSlots(image, abi, new ThreadBlock(sections, isProgram ? pointer : NaN));
  }

  /** Where a relocation with no symbol leads, if it is for a variable of this file. */
  targetOf({ at, type, addend }: Relocation): number {
    const { image, abi } = this;
    if (type === abi.module) return this.inBlock(at, this.offsetAfter(at));
    if (type !== abi.offset && type !== abi.descriptor) return NOWHERE;
    const field = type === abi.descriptor ? at + image.word * (abi.argument ?? 0) : at;
    const offset = Number.isNaN(addend) ? image.storedAt(field) : addend;
    return type === abi.offset ? this.block.placeOf(offset) : this.inBlock(at, offset);
  }

  /** In a program, the linker fills these slots in itself. Comes after the relocations. */
  readFilled(table: Table): void {
    const { image, block } = this;
    const { word, pointees, memory, out } = image;
    if (Number.isNaN(block.pointer)) return;
    const view = viewOf(image.read(table));
    const start = image.addressOf(out.binary.sections[out.places.sectionAt(table.place)].address);
    const dynamic = image.elf.sectionNamed('.dynamic');
    for (let at = 0; at + word <= table.size; at += word) {
      const from = table.place + at;
      if (pointees.has(from)) {
        if (this.pairs.has(start + at)) at += word;
        continue;
      }
      const value = image.signedIn(view, at);
      const isAddress =
        image.elf.type === 'exec' ? memory.areaAt(value) : value === Number(dynamic?.address);
      const second = value === PROGRAM ? this.offsetAfter(start + at) : NaN;
      if (block.placeOf(second) !== NOWHERE) {
        out.references.add(from, this.inBlock(start + at, second), Use.Pointer);
        at += word;
      } else if (value === 0) block.zeroSlots.add(start + at);
      else if (!isAddress) {
        // x86 also has slots that are subtracted from the pointer.
        const distance = image.elf.machine === Machine.X86 ? -Math.abs(value) : value;
        out.references.add(from, block.placeOf(block.pointer + distance), Use.Pointer);
      }
    }
  }

  private offsetAfter(slot: number): number {
    return (this.image.storedAt(slot + this.image.word) | 0) + (this.abi.bias ?? 0);
  }

  /** At offset 0, only the code shows whether the block is meant or its first variable. */
  private inBlock(slot: number, offset: number): number {
    this.pairs.add(slot);
    if (offset !== 0 || !this.abi.sharesBase) return this.block.placeOf(offset);
    this.block.moduleSlots.add(slot);
    return NOWHERE;
  }
}
