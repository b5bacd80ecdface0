// Follows a register's value through a function's branches. Machines with short instructions build
// an address in two, and compilers move the two far apart and share the first.

import { Kind } from './extents';
import type { Scan } from './scan';

/** What `step` gives where the value is gone, or the path ends. */
export const STOP = -1;

/** Steps allowed for each byte of a function, so that the time stays in step with its size. */
const STEPS_PER_BYTE = 16;
/** Steps that each value is allowed even when those are spent. */
const LEAST_STEPS = 24;

export abstract class Flow {
  /** The value that is being followed. */
  protected value = 0;
  private readonly pending: number[] = [];
  /** For each pair of bytes of the span, the walk and the register that last came by. It wraps around. */
  private readonly visited = new Float64Array(1 << 16);
  private walks = 0;
  private budget = 0;
  private orphans: number[] | undefined;
  private tookOrphans = 0;

  constructor(protected readonly scan: Scan) {}

  /** Looks at the instruction at `at` while `register` holds the value. Gives where to go on. */
  protected abstract step(at: number, register: number): number;

  /** The instructions that neither the one before nor a direct branch leads to. */
  protected abstract findOrphans(): number[];

  protected startSpan(): void {
    const size = this.scan.end - this.scan.start;
    this.budget = STEPS_PER_BYTE * size;
    this.orphans = undefined;
  }

  protected follow(from: number, register: number, value: number): void {
    const { pending, visited } = this;
    const { start, end } = this.scan;
    const walk = 32 * ++this.walks;
    this.value = value;
    this.tookOrphans = 0;
    this.budget = Math.max(this.budget, LEAST_STEPS);
    pending.push(from, register);
    while (pending.length > 0) {
      const held = pending.pop()!;
      let at = pending.pop()!;
      while (at >= start && at + 2 <= end && this.spend()) {
        const slot = (at >> 1) & 0xffff;
        if (visited[slot] === walk + held) break;
        visited[slot] = walk + held;
        at = this.step(at, held);
      }
    }
  }

  /** Counts one step, and says whether it is allowed. */
  protected spend(): boolean {
    return this.budget-- > 0;
  }

  /** The value also reaches `at`, in `register`. */
  protected fork(at: number, register: number): void {
    this.pending.push(at, register);
  }

  /** A jump through a table may lead to any code that nothing else leads to. */
  protected forkToCases(register: number): void {
    // Where the functions' starts are not known, that would be all of them.
    if (this.scan.kind === Kind.Gap) return;
    if ((this.tookOrphans >> register) & 1 || this.budget <= LEAST_STEPS) return;
    this.tookOrphans |= 1 << register;
    this.orphans ??= this.findOrphans();
    this.budget -= this.orphans.length;
    for (const at of this.orphans) this.fork(at, register);
  }
}
