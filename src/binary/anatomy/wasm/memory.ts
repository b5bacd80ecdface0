// Linear memory as the data segments fill it, and how much a number looks like an address in it.

import { TWO_32, hasText, readRange, viewOf } from '../../io/bytes';
import { NO_ENTITY, Space } from '../../wasm/entities';
import { SectionId } from '../../wasm/sections';
import { AddressMap, type Stretch } from '../common/address-map';
import type { WasmModule } from './module';

export interface Segment extends Stretch {
  /** In the DATA section. */
  readonly offset: number;
}

/** What is found at an address. */
export enum Sight {
  Nothing,
  /** Bytes at an odd address, which are no text. */
  Odd,
  /** Text that goes on from before: the shared tail of a C string, or one of Rust's. */
  InText,
  Aligned,
  /** Text that follows a NUL and ends with one. */
  String,
}

/** Most plain numbers are smaller than the first, and nearly all than the second. */
export const SMALL = 1 << 16;
export const UNUSUAL = 1 << 20;
const SLASH = 0x2f;
const RUST_PATHS = ['/core/src/', '/lib.rs', '/main.rs', '/mod.rs'];
const LONGEST_LOOK = 24;
/** So much text on each side of a short string shows that it is one of many. */
const AROUND = 8;
/** A shorter text may well be a number. */
const SURE_TEXT = 4;

export function isAscii(byte: number): boolean {
  return byte >= 0x20 ? byte < 0x7f : (byte >= 9 && byte <= 13) || byte === 0x1b;
}

/** Each place where Rust may panic names its file. */
function namesRustSource(bytes: Uint8Array): boolean {
  for (let at = bytes.indexOf(SLASH); at >= 0; at = bytes.indexOf(SLASH, at + 1)) {
    if (RUST_PATHS.some((path) => hasText(bytes, path, at))) return true;
  }
  return false;
}

export class Memory {
  readonly map: AddressMap<Segment>;
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly lowest: number;
  readonly highest: number;
  /** Whether it has Rust's or Go's strings, which follow one another with no NUL between. */
  readonly hasCountedStrings: boolean;

  /** `copied` has the addresses to which code copies passive segments. */
  constructor(
    module: WasmModule,
    private readonly copied: ReadonlyMap<number, number>,
  ) {
    const { entities } = module;
    const { addressLow, addressHigh, offset, size } = entities.table;
    const data = module.section(SectionId.Data) ?? { offset: 0, size: 0 };
    const segments: Segment[] = [];
    for (
      let index = 0, entity;
      (entity = entities.find(Space.Data, index)) !== NO_ENTITY;
      index++
    ) {
      const address = entities.passive.has(entity)
        ? copied.get(index)
        : addressHigh[entity] * TWO_32 + addressLow[entity];
      if (address === undefined || !Number.isSafeInteger(2 * address)) continue;
      // It is from a second DATA section, which no sound module has.
      if (offset[entity] + size[entity] > data.size) continue;
      segments.push({
        address,
        size: size[entity],
        offset: offset[entity],
        place: module.places[entity],
      });
    }
    this.map = new AddressMap(segments);
    this.bytes = readRange(module.subject.source, data.offset, data.size, 'the DATA section');
    this.view = viewOf(this.bytes);
    const last = this.map.stretches.at(-1);
    this.lowest = this.map.stretches[0]?.address ?? 0;
    this.highest = last ? last.address + last.size - 1 : -1;
    this.hasCountedStrings = module.isGo || namesRustSource(this.bytes);
  }

  isCopied(segment: number): boolean {
    return this.copied.has(segment);
  }

  look(address: number): Sight {
    if (address < this.lowest || address > this.highest) return Sight.Nothing;
    const segment = this.map.find(address);
    if (!segment) return Sight.Nothing;
    const { bytes } = this;
    const at = segment.offset + address - segment.address;
    const length = this.textAt(segment, address, LONGEST_LOOK);
    const isEnded =
      length >= LONGEST_LOOK ||
      address + length === segment.address + segment.size ||
      bytes[at + length] === 0;
    const before = address === segment.address ? 0 : bytes[at - 1];
    const isString = isEnded && (length >= SURE_TEXT || this.isAmongStrings(at));
    if (isString && length > 0 && before === 0) return Sight.String;
    if (length >= 2 * SURE_TEXT || (isAscii(before) && isString)) return Sight.InText;
    return address % 4 === 0 ? Sight.Aligned : isString ? Sight.InText : Sight.Odd;
  }

  /** How many bytes of UTF-8 start at an address, up to about `most`. */
  textAt(segment: Segment, address: number, most: number): number {
    const { bytes } = this;
    const at = segment.offset + address - segment.address;
    const limit = Math.min(most, segment.address + segment.size - address);
    let length = 0;
    while (length < limit) {
      const byte = bytes[at + length];
      const size = isAscii(byte) ? 1 : byte >= 0xc2 && byte <= 0xf4 ? Math.clz32(~(byte << 24)) : 0;
      for (let i = 1; i < size; i++) if ((bytes[at + length + i] & 0xc0) !== 0x80) return length;
      if (size === 0) break;
      length += size;
    }
    return length;
  }

  isBlank(address: number, size: number): boolean {
    const segment = this.map.find(address)!;
    const at = segment.offset + address - segment.address;
    return this.bytes.subarray(at, at + size).every((byte) => byte === 0);
  }

  private isAmongStrings(at: number): boolean {
    const { bytes } = this;
    for (let i = at - AROUND; i <= at + AROUND; i++) {
      if (bytes[i] === 0 ? bytes[i + 1] === 0 : !isAscii(bytes[i])) return false;
    }
    return true;
  }
}

/** Masks, sizes and limits, such as Unicode's. */
export function isRound(value: number): boolean {
  const isRunOfOnes = ((value + (value & -value)) & value) === 0;
  return isRunOfOnes || (value + 3) % 4096 <= 3 || (value + 1) % 10000 <= 1;
}

export function hasFewBits(value: number, most: number): boolean {
  for (let bits = 0; bits < most; bits++) value &= value - 1;
  return value === 0;
}
