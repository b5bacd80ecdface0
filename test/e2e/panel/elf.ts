import { makeElf } from '../../support/make-elf.mjs';

/** An ELF file of `count` functions; `symbol(i)` gives a name and a size. */
export function elfWith(count: number, symbol: (index: number) => [string, number]): Buffer {
  const symbols = Array.from({ length: count }, (_, i) => symbol(i));
  return makeElf(symbols.map(([name, size]) => ({ name, size })));
}

export function elfOf(sizes: Record<string, number>): Buffer {
  return makeElf(Object.entries(sizes).map(([name, size]) => ({ name, size })));
}
