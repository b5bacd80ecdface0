import type { ThreadBlock } from './threads';

export type Machine = 'x86-64' | 'x86' | 'aarch64' | 'arm' | 'riscv32' | 'riscv64';

export interface LinkedCode {
  readonly machine: Machine;
  /** Whether it is loaded where it was linked, so that a plain number can be an address. */
  readonly isFixed: boolean;
  /**
   * Of a file that is relocated as a whole, as PE is: the places that hold an absolute address,
   * ascending. No other number in its code is one.
   */
  readonly relocated?: ArrayLike<number>;
  readonly threads?: ThreadBlock;
}

/** Reads the instructions of the span that its `Scan` has in hand. */
export interface Scanner {
  scanSpan(): void;
}

/** The low `bits` bits of `value`, as a signed number. */
export function signed(value: number, bits: number): number {
  return (value << (32 - bits)) >> (32 - bits);
}
