// The exception table of a 64-bit image says where each function that calls another starts and ends.
// It is the only place outside the PDB that gives a function's size.

import type { Fields } from '../io/bytes';
import { countLeading } from '../lookup/bisect';
import { Directory, Machine } from './constants';
import type { ImageMemory } from './memory';

const WHAT = 'the exception table';
/** In the first byte of x86-64 unwind data: this entry continues another. */
const CHAINED = 0x20;
const ENTRY_BYTES: Partial<Record<number, number>> = { [Machine.X64]: 12, [Machine.Arm64]: 8 };

export class FunctionTable {
  private readonly ends = new Map<number, number>();

  private constructor(
    private readonly memory: ImageMemory,
    private readonly table: Fields,
    private readonly step: number,
  ) {}

  static read(memory: ImageMemory): FunctionTable | undefined {
    const directory = memory.directory(Directory.Exceptions);
    const step = ENTRY_BYTES[memory.file.machine];
    if (!directory || !step) return undefined;
    const size = directory.size - (directory.size % step);
    return new FunctionTable(memory, memory.fields(directory.start, size, WHAT), step);
  }

  /** The size of the function that starts at `address`, if the table has it. */
  sizeAt(address: number): number | undefined {
    const { table, step } = this;
    const at = step * countLeading(table.length / step, (i) => table.u32(i * step) < address);
    if (at === table.length || table.u32(at) !== address) return undefined;
    const size =
      this.memory.file.machine === Machine.X64 ? this.x64End(at) - address : this.arm64Size(at);
    return size > 0 ? size : undefined;
  }

  /** entry := start end unwind-data. A function that saves registers late has several. */
  private x64End(first: number): number {
    const { table, step } = this;
    if (this.isChained(first)) return 0;
    let end = this.ends.get(first);
    if (end !== undefined) return end;
    end = table.u32(first + 4);
    for (
      let at = first + step;
      at < table.length && table.u32(at) === end && this.isChained(at);
      at += step
    ) {
      end = table.u32(at + 4);
    }
    this.ends.set(first, end);
    return end;
  }

  private isChained(at: number): boolean {
    const data = this.table.u32(at + 8);
    return (data & 1) !== 0 || (this.memory.fields(data, 1, WHAT).u8(0) & CHAINED) !== 0;
  }

  /** entry := start (packed-data | unwind-data). Both hold the length in instructions. */
  private arm64Size(at: number): number {
    const data = this.table.u32(at + 4);
    if (data & 3) return 4 * ((data >>> 2) & 0x7ff);
    return 4 * (this.memory.fields(data, 4, WHAT).u32(0) & 0x3ffff);
  }
}
