// A linked image as its code sees it. Addresses are signed numbers, so that a kernel's stay exact.

import { TWO_32, checkRange } from '../../io/bytes';
import { Window } from '../../io/window';
import { LIMITS, checkLimit } from '../../limits';
import { countUpTo } from '../../lookup/bisect';
import type { Section } from '../../model';
import type { Subject } from '../anatomy';
import { PagedFile } from '../common/paged-file';
import { NOWHERE } from '../places';

/** A section that is loaded. */
export interface Area {
  readonly index: number;
  readonly section: Section;
  readonly start: number;
  readonly end: number;
  /** The place of its first byte. */
  readonly place: number;
}

const EXACT = 1n << 52n;
/** Their addresses are those of a template, or of what follows them. */
const THREAD_ZEROS = /^\.tbss/;

export class Memory {
  /** By address. */
  readonly areas: Area[] = [];
  /** No area lies outside these addresses. */
  readonly start: number;
  readonly end: number;
  private readonly starts: Float64Array;
  /** Taken off the high half of every address, where even signed ones would be rounded. */
  readonly bias: number;
  private readonly pages: PagedFile;
  private readonly window = new Window();
  /** The area that was found last, and where the next one starts if that is sooner than its end. */
  private last: Area | undefined;
  private lastEnd = -Infinity;

  constructor(
    private readonly subject: Subject,
    readonly wordBytes: number,
    /** Whether no plain number is an address, so that any bias does. Small numbers are quicker. */
    isMovable = false,
  ) {
    const { image, out } = subject;
    const sections = out.binary.sections.slice(image.firstSection, image.sectionEnd);
    const code = BigInt.asIntN(64, sections.find(({ executable }) => executable)?.address ?? 0n);
    const bias = isMovable || code > EXACT || code < -EXACT ? code >> 32n : 0n;
    this.bias = Number(bias);
    sections.forEach((section, i) => {
      if (section.memoryBytes === 0 || section.size === 0) return;
      if (section.fileBytes === 0 && THREAD_ZEROS.test(section.name)) return;
      const index = image.firstSection + i;
      const start = Number(BigInt.asIntN(64, section.address - (bias << 32n)));
      const place = out.places.of(index, 0);
      this.areas.push({ index, section, start, end: start + section.size, place });
    });
    this.areas.sort((a, b) => a.start - b.start || a.end - b.end);
    this.starts = Float64Array.from(this.areas, ({ start }) => start);
    this.pages = new PagedFile(subject.source, true);
    this.start = this.areas[0]?.start ?? Infinity;
    this.end = this.areas.reduce((most, { end }) => Math.max(most, end), -Infinity);
  }

  areaAt(address: number): Area | undefined {
    if (address < this.lastEnd && address >= this.last!.start) return this.last;
    if (!(address >= this.start && address < this.end)) return undefined;
    const next = countUpTo(this.starts, address);
    const area = this.areas[next - 1];
    if (address >= area.end) return undefined;
    this.lastEnd = next < this.starts.length ? Math.min(area.end, this.starts[next]) : area.end;
    return (this.last = area);
  }

  placeOf(address: number): number {
    const area = this.areaAt(address);
    return area ? area.place + (address - area.start) : NOWHERE;
  }

  /** The address that two 32-bit halves spell. */
  join(low: number, high: number): number {
    return ((high - this.bias) | 0) * TWO_32 + (low >>> 0);
  }

  wordIn(view: DataView, at: number): number {
    const low = view.getUint32(at, true);
    return this.wordBytes === 4 ? low : this.join(low, view.getInt32(at + 4, true));
  }

  /** The bytes last until the next read. */
  read({ section }: Area, offset: number, length: number): Uint8Array {
    const { source } = this.subject;
    const what = `section ${section.name}`;
    checkRange(source, section.fileOffset + offset, length, what);
    checkLimit(length, LIMITS.tableBytes, `bytes in ${what}`);
    return this.window.read(source, section.fileOffset + offset, length);
  }

  /** An unsigned byte, a signed 32-bit number or an address; NaN if the file does not hold it. */
  peek(address: number, size: number): number {
    const area = this.areaAt(address);
    if (!area || address + size > area.start + area.section.fileBytes) return NaN;
    const { pages } = this;
    const offset = area.section.fileOffset + (address - area.start);
    if (!(offset >= 0 && offset + size <= pages.source.size)) return NaN;
    if (size === 1) return pages.u8(offset);
    return size === 4 ? pages.i32(offset) : this.join(pages.i32(offset), pages.i32(offset + 4));
  }
}
