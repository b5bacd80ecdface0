import { BinaryError } from './source';

/** What a file may hold. docs/formats.md states the same figures. */
export const LIMITS = {
  symbols: 20_000_000,
  sections: 1_000_000,
  members: 500_000,
  /** One table, and all string tables together. */
  tableBytes: 2 ** 30,
  /** The unpacked `.gnu_debugdata`. */
  unpackedBytes: 2 ** 28,
  /** Components inside components. */
  nesting: 32,
};

export function checkLimit(amount: number, limit: number, things: string): void {
  if (amount > limit) {
    throw new BinaryError('limit', `more than ${limit.toLocaleString('en-US')} ${things}`);
  }
}

/**
 * Names may share their bytes, so a small table can spell out an enormous text. This is how much
 * text a table may stand for; linkers stay far below it.
 */
export function textBudget(tableBytes: number): number {
  return 2 ** 25 + 16 * tableBytes;
}
