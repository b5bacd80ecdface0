// A linked image as its code sees it. Addresses are signed numbers, so that a kernel's stay exact.

import { TWO_32, readRange, viewOf } from '../../io/bytes';
import type { Section } from '../../model';
import type { Subject } from '../anatomy';
import { NOWHERE } from '../places';
import { lastAtMost } from './model';

/** A section that is loaded. */
export interface Area {
  readonly index: number;
  readonly section: Section;
  readonly start: number;
  readonly end: number;
  /** The place of its first byte. */
  readonly place: number;
}

const PAGE = 1 << 14;
const EXACT = 1n << 52n;
/** Their addresses are those of a template, or of what follows them. */
const THREAD_ZEROS = /^\.tbss/;

export class Memory {
  /** By address. */
  readonly areas: Area[] = [];
  private readonly starts: Float64Array;
  private readonly end: number;
  /** Taken off the high half of every address, where even signed ones would be rounded. */
  private readonly bias: number;
  private readonly pages = new Map<number, DataView>();

  constructor(
    private readonly subject: Subject,
    readonly wordBytes: number,
  ) {
    const { image, out } = subject;
    const sections = out.binary.sections.slice(image.firstSection, image.sectionEnd);
    const code = BigInt.asIntN(64, sections.find(({ executable }) => executable)?.address ?? 0n);
    const bias = code > EXACT || code < -EXACT ? code >> 32n : 0n;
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
    this.end = this.areas.reduce((most, { end }) => Math.max(most, end), -Infinity);
  }

  areaAt(address: number): Area | undefined {
    if (address >= this.end) return undefined;
    const index = lastAtMost(this.starts, address);
    return index >= 0 && address < this.areas[index].end ? this.areas[index] : undefined;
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

  read({ section }: Area, offset: number, length: number): Uint8Array {
    const what = `section ${section.name}`;
    return readRange(this.subject.source, section.fileOffset + offset, length, what);
  }

  /** An unsigned byte, a signed 32-bit number or an address; NaN if the file does not hold it. */
  peek(address: number, size: number): number {
    const area = this.areaAt(address);
    if (!area || address + size > area.start + area.section.fileBytes) return NaN;
    const { source } = this.subject;
    const offset = area.section.fileOffset + (address - area.start);
    if (!(offset >= 0 && offset + size <= source.size)) return NaN;
    const at = offset % PAGE;
    let page = this.pages.get(offset - at);
    if (!page) {
      page = viewOf(source.read(offset - at, Math.min(PAGE + 8, source.size - offset + at)));
      this.pages.set(offset - at, page);
    }
    if (size === 1) return page.getUint8(at);
    const low = page.getInt32(at, true);
    return size === 4 ? low : this.join(low, page.getInt32(at + 4, true));
  }
}
