import {
  NO_SECTION,
  PARTS,
  Part,
  doubled,
  offsetsUpTo,
  type Anatomy,
  type Offsets,
} from '../../binary';
import { NO_OFFSET, NO_OWNER, type Parts } from './model';

const NO_UNIT = -1;
// prettier-ignore
const COLUMNS = ['size', 'fileBytes', 'part', 'owner', 'section', 'offset', 'member', 'unit', 'sharersStart'] as const;

export class RowList {
  count = 0;
  rows: Uint32Array = new Uint32Array(1024);

  push(row: number): void {
    if (this.count === this.rows.length) this.rows = doubled(this.rows);
    this.rows[this.count++] = row;
  }
}

/** `Parts` while they are being found. One section's bytes must be added together. */
export class Entries {
  count = 0;
  /** Add an entry's sharers after the entry. */
  readonly sharers = new RowList();
  /** Where the next bytes lie. */
  inSection = NO_SECTION;
  inMember = 0;

  private readonly fileByPart: Offsets;
  private size: Offsets;
  private fileBytes: Offsets;
  private part: Uint8Array;
  private owner: Int32Array;
  private section: Int32Array;
  private offset: Offsets;
  private member: Uint32Array;
  private unit: Int32Array;
  private sharersStart: Uint32Array;
  /** For each part, and each owner or unit plus 1, its latest sum plus 1. */
  private readonly sums: readonly Uint32Array[];

  constructor(
    { binary, units, places, totalBytes }: Anatomy,
    room: number,
    private readonly onlyTotals: boolean,
  ) {
    const most = Math.max(places.end, totalBytes);
    this.sums = PARTS.map(
      (name) => new Uint32Array((name === 'debug' ? units.length : binary.symbols.count) + 1),
    );
    this.fileByPart = offsetsUpTo(totalBytes, PARTS.length);
    this.size = offsetsUpTo(most, room);
    this.fileBytes = offsetsUpTo(most, room);
    this.part = new Uint8Array(room);
    this.owner = new Int32Array(room);
    this.section = new Int32Array(room);
    this.offset = offsetsUpTo(most, room);
    this.member = new Uint32Array(room);
    this.unit = new Int32Array(room);
    this.sharersStart = new Uint32Array(room);
  }

  /** The `owner` of debug data is its unit. */
  add(part: Part, owner: number, offset: number, size: number, fileBytes: number): void {
    this.fileByPart[part] += fileBytes;
    if (this.isTotalled(part, owner)) {
      this.addToSum(part === Part.Names ? part : Part.Data, owner, NO_SECTION, size, fileBytes);
    } else if (part <= Part.Literal)
      this.open(part, owner, this.inSection, offset, size, fileBytes);
    else this.addToSum(part, owner, this.inSection, size, fileBytes);
  }

  /** Whether such bytes get no entry of their own part and section. */
  isTotalled(part: Part, owner: number): boolean {
    return this.onlyTotals && owner !== NO_OWNER && part !== Part.Debug;
  }

  private addToSum(
    part: Part,
    owner: number,
    section: number,
    size: number,
    fileBytes: number,
  ): void {
    const isDebug = part === Part.Debug;
    const sums = this.sums[part];
    const last = sums[owner + 1] - 1;
    if (last >= 0 && this.section[last] === section && this.member[last] === this.inMember) {
      this.size[last] += size;
      this.fileBytes[last] += fileBytes;
      return;
    }
    this.open(part, isDebug ? NO_OWNER : owner, section, NO_OFFSET, size, fileBytes);
    if (isDebug) this.unit[this.count - 1] = owner;
    sums[owner + 1] = this.count;
  }

  finish(): Parts {
    const { count } = this;
    this.sharersStart[count] = this.sharers.count;
    const columns = Object.fromEntries(
      COLUMNS.map((name) => [name, this[name].subarray(0, count)]),
    );
    return {
      ...(columns as Pick<Parts, (typeof COLUMNS)[number]>),
      count,
      fileByPart: [...this.fileByPart],
      sharersStart: this.sharersStart.subarray(0, count + 1),
      sharers: this.sharers.rows.subarray(0, this.sharers.count),
      fingerprint: null,
    };
  }

  private open(
    part: Part,
    owner: number,
    section: number,
    offset: number,
    size: number,
    fileBytes: number,
  ): void {
    if (this.count + 1 >= this.size.length) {
      Object.assign(this, Object.fromEntries(COLUMNS.map((name) => [name, doubled(this[name])])));
    }
    const entry = this.count++;
    this.size[entry] = size;
    this.fileBytes[entry] = fileBytes;
    this.part[entry] = part;
    this.owner[entry] = owner;
    this.section[entry] = section;
    this.offset[entry] = offset;
    // Memory that is never written costs nothing, and most files have no members.
    if (this.inMember !== 0) this.member[entry] = this.inMember;
    this.unit[entry] = NO_UNIT;
    this.sharersStart[entry] = this.sharers.count;
  }
}
