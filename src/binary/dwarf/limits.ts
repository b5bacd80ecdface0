import { BinaryError } from '../io/source';

/** What debug data may hold. docs/source.md states the same figures. */
export const DWARF_LIMITS = {
  /** A section that has to be unpacked or relocated in memory. Others have no limit. */
  sectionBytes: 2 ** 30,
  units: 1_000_000,
  /** After this many faults the rest is not tried. */
  faults: 1000,
  attributes: 256,
  /** Files, and also folders, in one line table. */
  files: 1_000_000,
  /** Names and paths are cut here. */
  textBytes: 4096,
  /** From a definition to its declaration, by way of others. */
  references: 16,
};

const STEPS_PER_BYTE = 32;
const FREE_STEPS = 2 ** 20;
const STEPS_PER_PAUSE = 2 ** 17;

/**
 * Units may share their tables and ranges may overlap, so a small file can ask for endless work.
 * Loops over such data count their steps here. Compilers stay far below the allowance.
 */
export class Budget {
  private left = FREE_STEPS;
  private untilPause = STEPS_PER_PAUSE;

  /** `pause` is called now and then, and may throw to cancel the work. */
  constructor(readonly pause: () => void) {}

  get isSpent(): boolean {
    return this.left < 0;
  }

  allow(bytes: number): void {
    this.left += STEPS_PER_BYTE * bytes;
  }

  spend(steps: number): void {
    if ((this.left -= steps) < 0) {
      throw new BinaryError('limit', 'its entries refer to the same data too many times');
    }
    if ((this.untilPause -= steps) > 0) return;
    this.untilPause = STEPS_PER_PAUSE;
    this.pause();
  }
}
