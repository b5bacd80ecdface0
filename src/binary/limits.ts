import { BinaryError } from './io/source';
import { formatNumber } from './io/text';

/** What a file may hold. docs/formats.md states the same figures. */
export const LIMITS = {
  symbols: 20_000_000,
  /** In a PDB, where a symbol has up to three. */
  symbolRecords: 40_000_000,
  sections: 1_000_000,
  members: 500_000,
  /** Members and tables that cannot be read. Each costs an exception, which is slow. */
  failures: 10_000,
  /** Distinct versions, source files or weak wasm imports, which are kept as strings. */
  labels: 1_000_000,
  /** One table, and all string tables together. */
  tableBytes: 2 ** 30,
  /** A gzip, xz or zstd file, which is unpacked into memory. */
  unpackedFileBytes: 2 ** 30,
  /** The unpacked `.gnu_debugdata`, over all members. */
  miniDebugBytes: 2 ** 28,
  /** Blocks and streams of xz data. Each costs far more than its few bytes. */
  xzBlocks: 100_000,
  /** Components inside components. */
  nesting: 32,
};

export function checkLimit(amount: number, limit: number, things: string): void {
  if (amount > limit) {
    throw new BinaryError('limit', `more than ${formatNumber(limit)} ${things}`);
  }
}

/**
 * Names may share their bytes, so a small table can spell out an enormous text. This holds the text
 * in step with the bytes that stand for it; linkers stay far below.
 */
export class TextBudget {
  private allowed = 2 ** 25;
  private spent = 0;

  constructor(tableBytes: number) {
    this.allowFor(tableBytes);
  }

  allowFor(tableBytes: number): void {
    this.allowed += 16 * tableBytes;
  }

  spend(bytes: number): void {
    checkLimit((this.spent += bytes), this.allowed, 'bytes of overlapping names');
  }
}
