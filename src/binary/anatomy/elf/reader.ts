import { damaged } from '../../io/bytes';
import { NOWHERE } from '../places';
import type { ElfImage } from './image';

export const OMITTED = 0xff;
export const PC_RELATIVE_WORD = 0x1b;

enum Base {
  Absolute = 0x00,
  Pc = 0x10,
}
/** By an encoding's low three bits: a word, LEB128, and three fixed sizes. */
const SIZES = [-1, 0, 2, 4, 8];
const SIGNED = 8;
const LONGEST_LEB = 10;

/** Reads numbers and pointers from a place on, within its section. */
export class PlaceReader {
  /** Offsets in the section. */
  at: number;
  readonly end: number;
  private readonly view: DataView;
  private readonly little: boolean;
  /** Of the section's start. */
  private readonly base: number;
  private readonly address: number;
  private readonly fileOffset: number;

  constructor(
    private readonly image: ElfImage,
    place: number,
    size: number,
    private readonly what: string,
  ) {
    const { places, binary } = image.out;
    const section = places.sectionAt(place);
    if (section < 0) throw this.fault('an address that is in no section');
    this.view = image.contents(section);
    this.little = image.elf.little;
    this.base = places.starts[section];
    this.address = image.isObject ? 0 : image.addressOf(binary.sections[section].address);
    this.fileOffset = binary.sections[section].fileOffset;
    this.at = place - this.base;
    this.end = Math.min(this.view.byteLength, this.at + size);
  }

  get left(): number {
    return this.end - this.at;
  }

  get place(): number {
    return this.base + this.at;
  }

  /** In the file. */
  get offset(): number {
    return this.fileOffset + this.at;
  }

  /** Whether a place is in the same section, and if so moves there. */
  moveTo(place: number): boolean {
    const at = place - this.base;
    if (at >= 0 && at < this.end) this.at = at;
    return at >= 0 && at < this.end;
  }

  /** Gives the offset of what was skipped. */
  skip(length: number): number {
    if (!(this.at >= 0 && length <= this.end - this.at)) {
      throw this.fault('an entry that runs past its end');
    }
    return (this.at += length) - length;
  }

  u8(): number {
    return this.view.getUint8(this.skip(1));
  }

  u32(): number {
    return this.view.getUint32(this.skip(4), this.little);
  }

  leb(signed = false): number {
    let value = 0;
    for (let i = 0, scale = 1; i < LONGEST_LEB; i++, scale *= 128) {
      const byte = this.u8();
      if (byte < 0x80) return value + (signed && byte & 0x40 ? byte - 128 : byte) * scale;
      value += (byte & 0x7f) * scale;
    }
    throw this.fault('an overlong number');
  }

  /** Of a number in one of the encodings of `.eh_frame`; 0 if it varies. */
  sizeOf(encoding: number): number {
    const size: number | undefined = SIZES[encoding & 7];
    if (size === undefined) throw this.fault(`unknown encoding 0x${encoding.toString(16)}`);
    return size < 0 ? this.image.word : size;
  }

  number(encoding: number): number {
    const { view, little } = this;
    const size = this.sizeOf(encoding);
    const signed = (encoding & SIGNED) !== 0;
    if (size === 0) return this.leb(signed);
    const at = this.skip(size);
    if (size === 2) return signed ? view.getInt16(at, little) : view.getUint16(at, little);
    if (size === 4) return signed ? view.getInt32(at, little) : view.getUint32(at, little);
    return Number(view.getBigInt64(at, little));
  }

  /** Where an encoded pointer leads; an indirect one leads to its slot. */
  pointer(encoding: number): number {
    const { image, at } = this;
    const value = this.number(encoding);
    const base = encoding & 0x70;
    if (image.isObject || base === Base.Absolute) {
      const relocated = image.pointees.get(this.base + at);
      if (relocated !== undefined || image.isObject) return relocated ?? NOWHERE;
    }
    if (value === 0 || (base !== Base.Absolute && base !== Base.Pc)) return NOWHERE;
    return this.placeOf(base === Base.Pc ? this.address + at + value : value);
  }

  /** ARM's 31-bit distance from the word itself. */
  nearPointer(): number {
    const { image, at } = this;
    const distance = (this.u32() << 1) >> 1;
    if (image.isObject) return image.pointees.get(this.base + at) ?? NOWHERE;
    return this.placeOf(this.address + at + distance);
  }

  /** Where a distance from an offset in the section leads. */
  placeFrom(at: number, distance: number): number {
    return this.placeOf(this.address + at + distance);
  }

  fault(problem: string): Error {
    return damaged(`damaged: ${this.what} has ${problem}`);
  }

  private placeOf(address: number): number {
    return this.image.placeOfCode(this.image.word === 4 ? address >>> 0 : address);
  }
}
