import { randomIntegers } from '../../../fuzz/random';

/** Seeded choices. */
export class Choices {
  readonly below: (bound: number) => number;

  constructor(seed: number) {
    this.below = randomIntegers(seed);
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  /** From `least` to `most` items. */
  some<T>(least: number, most: number, make: (index: number) => T): T[] {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, i) => make(i));
  }

  /** Tries makers until one has something to give. */
  first<T>(makers: readonly (() => T | undefined | false)[]): T {
    for (;;) {
      const made = this.pick(makers)();
      if (made) return made;
    }
  }
}
