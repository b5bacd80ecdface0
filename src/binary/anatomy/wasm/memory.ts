// Linear memory as the data segments fill it, and how much a number looks like an address in it.

import { TWO_32 } from '../../io/bytes';
import { NO_ENTITY, Space } from '../../wasm/entities';
import { SectionId } from '../../wasm/sections';
import { AddressMap, type Stretch } from '../common/address-map';
import { PagedFile } from '../common/paged-file';
import type { WasmModule } from './module';

export interface Segment extends Stretch {
  /** In the module. */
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

const LONGEST_LOOK = 24;

function isText(byte: number): boolean {
  return byte >= 0x20 ? byte !== 0x7f && byte < 0xf8 : (byte >= 9 && byte <= 13) || byte === 0x1b;
}

export class Memory {
  readonly map: AddressMap<Segment>;
  readonly bytes: PagedFile;
  readonly lowest: number;
  readonly highest: number;

  /** `copied` has the addresses to which code copies passive segments. */
  constructor(
    module: WasmModule,
    private readonly copied: ReadonlyMap<number, number>,
  ) {
    const { entities } = module;
    const { addressLow, addressHigh, offset, size } = entities.table;
    const start = module.section(SectionId.Data)?.offset ?? 0;
    const segments: Segment[] = [];
    for (
      let index = 0, entity;
      (entity = entities.find(Space.Data, index)) !== NO_ENTITY;
      index++
    ) {
      const address = entities.passive.has(entity)
        ? copied.get(index)
        : addressHigh[entity] * TWO_32 + addressLow[entity];
      if (address === undefined) continue;
      segments.push({
        address,
        size: size[entity],
        offset: start + offset[entity],
        place: module.places[entity],
      });
    }
    this.map = new AddressMap(segments);
    this.bytes = new PagedFile(module.subject.source, true);
    const last = this.map.stretches.at(-1);
    this.lowest = this.map.stretches[0]?.address ?? 0;
    this.highest = last ? last.address + last.size - 1 : -1;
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
      length === LONGEST_LOOK ||
      at + length === segment.offset + segment.size ||
      bytes.u8(at + length) === 0;
    const before = address === segment.address ? 0 : bytes.u8(at - 1);
    if (isEnded && length >= 2 && before === 0) return Sight.String;
    if (
      isText(before) &&
      (length >= 4 ||
        (isEnded && address - 3 >= segment.address && this.textAt(segment, address - 3, 3) === 3))
    )
      return Sight.InText;
    return address % 4 === 0 ? Sight.Aligned : length > 0 && isEnded ? Sight.InText : Sight.Odd;
  }

  /** How many bytes of text start at an address, up to `most`. */
  textAt(segment: Segment, address: number, most: number): number {
    const at = segment.offset + address - segment.address;
    const limit = Math.min(most, segment.address + segment.size - address);
    let length = 0;
    while (length < limit && isText(this.bytes.u8(at + length))) length++;
    return length;
  }
}

/** Masks, sizes and limits. */
export function isRound(value: number): boolean {
  const lowest = value & -value;
  const isRunOfOnes = ((value + lowest) & value) === 0;
  return isRunOfOnes || value % 1000 === 0 || value % 1000 === 999 || value % 4096 === 0;
}
