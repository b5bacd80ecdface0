// What identifies a PDB, and where its tables are.

import { type Fields, alignUp, damaged, isDamage, textAt, toHex } from '../io/bytes';
import { BinaryError, type ByteSource } from '../io/source';
import { LIMITS, checkLimit } from '../limits';
import { Msf } from './msf';

const INFO_STREAM = 1;
const INFO_HEADER_BYTES = 28;
const DBI_STREAM = 3;
const DBI_HEADER_BYTES = 64;
const MODULE_HEADER_BYTES = 64;
const NO_STREAM = 0xffff;
const FASTLINK_FEATURE = 0x494e494d;

/** The parts of the DBI stream in their order, with where its header has their sizes. */
const PARTS = [
  ['module list', 24],
  ['contribution list', 28],
  ['section map', 32],
  ['file list', 36],
  ['type server map', 40],
  ['edit-and-continue list', 52],
  ['list of optional streams', 48],
] as const;

type Part = (typeof PARTS)[number][0];

/** Places in the list of optional streams. */
export enum Optional {
  AddressMap = 4,
  SectionHeaders = 5,
  OriginalSectionHeaders = 10,
}

/** One input of the linker. Its stream holds its symbols, and then its lines. */
export interface Module {
  readonly name: string;
  /** The archive that it came from; or else its own name again, or ''. */
  readonly container: string;
  readonly stream: number;
  readonly symbolBytes: number;
  readonly linesAt: number;
  readonly lineBytes: number;
}

/** As Microsoft's tools print it: the first three fields are little-endian numbers. */
export function guidText(bytes: Uint8Array): string {
  const field = (start: number, end: number): string => {
    const copy = Uint8Array.from(bytes.subarray(start, end));
    return toHex(start < 8 ? copy.reverse() : copy).toUpperCase();
  };
  return [field(0, 4), field(4, 6), field(6, 8), field(8, 10), field(10, 16)].join('-');
}

export class PdbFile {
  readonly msf: Msf;
  readonly guid: string;
  readonly age: number;
  readonly machine: number;
  readonly globalsStream: number;
  readonly publicsStream: number;
  readonly recordsStream: number;
  /** The first fault that cost a part of what the PDB would tell. */
  fault: string | undefined;
  private failures = 0;
  private readonly dbi: Fields;
  private moduleList?: Module[];

  constructor(source: ByteSource) {
    const msf = (this.msf = new Msf(source));
    const info = msf.fields(INFO_STREAM, 0, INFO_HEADER_BYTES, "the PDB's identity");
    this.guid = guidText(info.slice(12, 16));
    if (msf.sizeOf(DBI_STREAM) === 0) {
      const advice = 'it has only types; open the PDB that the linker wrote';
      throw new BinaryError('unsupported', `a compiler's PDB: ${advice}`);
    }
    const dbi = (this.dbi = msf.fields(DBI_STREAM, 0, DBI_HEADER_BYTES, 'the DBI header'));
    if (dbi.u32(0) !== 0xffffffff) throw damaged('damaged: the DBI header has no signature');
    // Tools that add to a PDB raise the other age, and leave this one as the linker set it.
    this.age = dbi.u32(8) || info.u32(8);
    this.globalsStream = dbi.u16(12);
    this.publicsStream = dbi.u16(16);
    this.recordsStream = dbi.u16(20);
    this.machine = dbi.u16(58);
  }

  /** Runs the reading of one table. Damage to it costs only what the table would have told. */
  tolerate<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!isDamage(error)) throw error;
      this.fault ??= error.message;
      checkLimit(++this.failures, LIMITS.failures, 'tables of the PDB cannot be read');
      return undefined;
    }
  }

  part(wanted: Part): Fields {
    return this.msf.fields(...this.rangeOf(wanted), `the ${wanted}`);
  }

  rangeOf(wanted: Part): [stream: number, offset: number, size: number] {
    let at = DBI_HEADER_BYTES;
    let size = 0;
    for (const [name, sizeAt] of PARTS) {
      at += size;
      size = this.dbi.u32(sizeAt);
      if (name === wanted) break;
    }
    return [DBI_STREAM, at, size];
  }

  optional(index: Optional, what: string): Fields | undefined {
    const list = this.part('list of optional streams');
    const stream = 2 * index + 2 <= list.length ? list.u16(2 * index) : NO_STREAM;
    return this.has(stream) ? this.msf.whole(stream, what) : undefined;
  }

  has(stream: number): boolean {
    return stream !== NO_STREAM && this.msf.sizeOf(stream) > 0;
  }

  /** Those before any damage. */
  get modules(): readonly Module[] {
    if (this.moduleList) return this.moduleList;
    const modules: Module[] = (this.moduleList = []);
    this.tolerate(() => this.readModules(modules));
    return modules;
  }

  /** module := unused(34) stream(2) symbol-bytes old-line-bytes line-bytes unused(16) name name */
  private readModules(modules: Module[]): void {
    const list = this.part('module list');
    const streams = new Set<number>();
    for (let at = 0; at < list.length;) {
      checkLimit(modules.length + 1, LIMITS.members, 'modules');
      const nameAt = at + MODULE_HEADER_BYTES;
      const containerAt = list.bytes.indexOf(0, nameAt) + 1;
      const end = list.bytes.indexOf(0, containerAt) + 1;
      if (containerAt === 0 || end === 0) throw damaged('damaged: the module list is cut short');
      const stream = list.u16(at + 34);
      const hasStream = stream !== NO_STREAM && !streams.has(stream);
      if (streams.has(stream)) this.fault ??= 'damaged: two modules have the same stream';
      if (hasStream) streams.add(stream);
      modules.push({
        name: textAt(list.bytes, nameAt),
        container: textAt(list.bytes, containerAt),
        stream,
        symbolBytes: hasStream ? list.u32(at + 36) : 0,
        linesAt: list.u32(at + 36) + list.u32(at + 40),
        lineBytes: hasStream ? list.u32(at + 44) : 0,
      });
      at = alignUp(end, 4);
    }
  }

  /**
   * info  := header names-size names table feature...
   * table := count capacity bits(present) bits(deleted) (name-offset stream)...
   */
  readInfo(): { namesStream: number | undefined; isFastLink: boolean } {
    const info = this.msf.whole(INFO_STREAM, 'the list of named streams');
    const names = info.slice(INFO_HEADER_BYTES + 4, info.u32(INFO_HEADER_BYTES));
    let at = INFO_HEADER_BYTES + 4 + names.length;
    const count = info.u32(at);
    at += 8;
    for (let bits = 0; bits < 2; bits++) at += 4 + 4 * info.u32(at);
    let namesStream: number | undefined;
    for (let i = 0; i < count; i++, at += 8) {
      if (textAt(names, info.u32(at), 8) === '/names') namesStream = info.u32(at + 4);
    }
    let isFastLink = false;
    for (; at + 4 <= info.length; at += 4) isFastLink ||= info.u32(at) === FASTLINK_FEATURE;
    return { namesStream, isFastLink };
  }
}
