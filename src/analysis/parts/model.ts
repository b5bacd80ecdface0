import type { Offsets } from '../../binary';

export const NO_OWNER = -1;
export const NO_OFFSET = -1;

/**
 * Every byte of a file once, and the zero-filled bytes of its sections. An entry of `code`, `data` or
 * `literal` is one range of a section. Any other sums all of one owner, part and section.
 */
export interface Parts {
  readonly count: number;
  readonly size: Offsets;
  /** Of `size`, what is in the file; the rest is zero-filled. These add up to the file's size. */
  readonly fileBytes: Offsets;
  /** The sums of `fileBytes`, in the order of `PARTS`. */
  readonly fileByPart: readonly number[];
  /** A `Part`. */
  readonly part: Uint8Array;
  /** A row of the symbols, or `NO_OWNER`. */
  readonly owner: Int32Array;
  /** Index into `Binary.sections`, or `NO_SECTION`. */
  readonly section: Int32Array;
  /** Of a range, from the start of its section; `NO_OFFSET` for a sum. */
  readonly offset: Offsets;
  /** Index into `Binary.members`. */
  readonly member: Uint32Array;
  /** Of debug data, an index into `Anatomy.units`; else -1. */
  readonly unit: Int32Array;
  /** The rows that share entry `i` are those of `sharers` from `sharersStart[i]` to `sharersStart[i + 1]`. */
  readonly sharersStart: Uint32Array;
  readonly sharers: Uint32Array;
  /** A hash of each literal's bytes, by which a diff knows it under another owner; 0 for other parts. */
  readonly fingerprint: Uint32Array | null;
}
