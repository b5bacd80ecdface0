// The size of a type. The type stream can be most of a PDB, so only the records that are asked for
// are read, by way of the stream's index and hashes.

import { Fields, damaged, viewOf } from '../io/bytes';
import { countLeading } from '../lookup/bisect';
import type { PdbFile } from './file';
import { type Aggregate, FIRST_RECORD, UNKNOWN } from './leaves';
import { builtInSize, hashOf, innerType, readAggregate, statedSize } from './leaves';

const TYPE_STREAM = 2;
const HEADER_BYTES = 56;
const WHAT = 'the type stream';
/** Qualifiers, enumerations and declarations each lead to another type. */
const MOST_STEPS = 8;
const MOST_NAMESAKES = 64;

/** The records between two entries of the index. */
interface Run {
  readonly bytes: Fields;
  readonly starts: readonly number[];
}

export class TypeSizes {
  private readonly header: Fields;
  /** (type offset)..., for about every 8 KiB. */
  private readonly index: Fields;
  private readonly runs = new Map<number, Run>();
  private readonly sizes = new Map<number, number>();
  private readonly aggregates = new Map<number, Aggregate | undefined>();
  private buckets?: { readonly heads: Int32Array; readonly next: Int32Array };
  private bytesRead = 0;

  /** `wanted` are the types that will be asked for. Undefined for a PDB without types. */
  static read(pdb: PdbFile, wanted: Uint32Array): TypeSizes | undefined {
    if (!pdb.has(TYPE_STREAM)) return undefined;
    const types = new TypeSizes(pdb);
    types.sweep(wanted.filter((type) => type >= FIRST_RECORD).sort());
    return types;
  }

  private constructor(private readonly pdb: PdbFile) {
    this.header = pdb.msf.fields(TYPE_STREAM, 0, HEADER_BYTES, WHAT);
    this.index = this.hashPart(40);
  }

  /** 0 when it is not known. */
  sizeOf(type: number, steps = 0): number {
    if (type < FIRST_RECORD) return builtInSize(type);
    let size = this.sizes.get(type);
    if (size === undefined && steps < MOST_STEPS) {
      this.sizes.set(type, (size = this.measure(type, steps + 1)));
    }
    return size ?? UNKNOWN;
  }

  private measure(type: number, steps: number): number {
    const record = this.record(type);
    if (!record) return UNKNOWN;
    const inner = innerType(record);
    if (inner !== undefined) return this.sizeOf(inner, steps);
    const size = statedSize(record);
    const aggregate = size === undefined ? this.aggregate(type) : undefined;
    return aggregate ? this.definedSize(aggregate) : (size ?? UNKNOWN);
  }

  /** Most records state their size. One pass finds those of `types`, and keeps no run in memory. */
  private sweep(types: Uint32Array): void {
    const { msf } = this.pdb;
    for (let i = 0, done = 0; i < types.length;) {
      const entry = this.entryOf(types[i]);
      const [start, end] = this.rangeOf(entry);
      if (start < done) return;
      const run = new Fields(msf.peek(TYPE_STREAM, start, end - start, WHAT), true, WHAT);
      done = end;
      const { bytes } = run;
      let type = this.firstOf(entry);
      for (let at = 0; at + 4 <= bytes.length && i < types.length; type++) {
        const length = bytes[at] | (bytes[at + 1] << 8);
        const size = type === types[i] ? statedSize(run.part(at + 2, length)) : undefined;
        if (size !== undefined) this.sizes.set(type, size);
        while (i < types.length && types[i] <= type) i++;
        at += 2 + length;
      }
      if (i < types.length && this.entryOf(types[i]) === entry) return;
    }
  }

  /** Two C files may each have their own `struct state`, and then neither size is taken. */
  private definedSize({ hashed, identity }: Aggregate): number {
    const { heads, next } = (this.buckets ??= this.readBuckets());
    const sizes = new Set<number>();
    let member = heads[(hashOf(hashed) % this.header.u32(28)) % heads.length] ?? -1;
    for (let tries = 0; member >= 0; tries++, member = next[member]) {
      if (tries === MOST_NAMESAKES) return UNKNOWN;
      const other = this.aggregate(this.header.u32(8) + member);
      if (other && !other.isDeclaration && isSame(other.identity, identity)) sizes.add(other.size);
    }
    return sizes.size === 1 ? [...sizes][0] : UNKNOWN;
  }

  private aggregate(type: number): Aggregate | undefined {
    if (!this.aggregates.has(type)) this.aggregates.set(type, readAggregate(this.record(type)));
    return this.aggregates.get(type);
  }

  private readBuckets(): { heads: Int32Array; next: Int32Array } {
    const hashes = viewOf(this.hashPart(32).bytes);
    const next = new Int32Array(this.header.u32(24) === 4 ? hashes.byteLength >>> 2 : 0);
    const heads = new Int32Array(next.length + 1).fill(-1);
    for (let i = 0; i < next.length; i++) {
      const bucket = hashes.getUint32(4 * i, true) % heads.length;
      next[i] = heads[bucket];
      heads[bucket] = i;
    }
    return { heads, next };
  }

  /** From its kind on. */
  private record(type: number): Fields | undefined {
    const entry = this.entryOf(type);
    let run = this.runs.get(entry);
    if (!run) this.runs.set(entry, (run = this.readRun(entry)));
    const at: number | undefined = run.starts[type - this.firstOf(entry)];
    return at === undefined ? undefined : run.bytes.part(at + 2, run.bytes.u16(at));
  }

  /** -1 for what comes before the index's first entry. */
  private entryOf(type: number): number {
    const { index } = this;
    return countLeading(index.length >>> 3, (i) => index.u32(8 * i) <= type) - 1;
  }

  private firstOf(entry: number): number {
    return entry < 0 ? this.header.u32(8) : this.index.u32(8 * entry);
  }

  private rangeOf(entry: number): [start: number, end: number] {
    const { index, header } = this;
    const start = entry < 0 ? 0 : index.u32(8 * entry + 4);
    const end = 8 * entry + 16 <= index.length ? index.u32(8 * entry + 12) : header.u32(16);
    return [header.u32(4) + start, header.u32(4) + end];
  }

  private readRun(entry: number): Run {
    const { msf } = this.pdb;
    const [start, end] = this.rangeOf(entry);
    if ((this.bytesRead += Math.abs(end - start)) > msf.sizeOf(TYPE_STREAM)) {
      throw damaged("damaged: the entries of the types' index overlap");
    }
    const bytes = msf.fields(TYPE_STREAM, start, end - start, WHAT);
    const starts = [];
    for (let at = 0; at + 4 <= bytes.length; at += 2 + bytes.u16(at)) starts.push(at);
    return { bytes, starts };
  }

  /** The header has the offset and size of each part of the hash stream. */
  private hashPart(at: number): Fields {
    const { header, pdb } = this;
    const stream = header.u16(20);
    const size = pdb.has(stream) ? header.u32(at + 4) : 0;
    return pdb.msf.fields(stream, header.u32(at), size, "the types' index");
  }
}

function isSame(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, i) => byte === b[i]);
}
