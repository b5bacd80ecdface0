import type { Subject } from '../anatomy';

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
}

/** Adds the references in the executable sections of a linked image. */
export const scanCode: (subject: Subject, code: LinkedCode) => void = () => undefined;
