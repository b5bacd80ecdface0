// Finds the blocks of an xz file. Their sizes are stated, so this unpacks nothing.

import { Cursor } from '../../io/cursor';
import { LIMITS, checkLimit } from '../../limits';
import { type Packed, corrupt, cutShort, unsupported } from '../decoder';
import { type BlockHeader, readBlockHeader } from './block-header';
import { CHECKS, type Check, crc32Of } from './checks';
import { type IndexRecord, STREAM_MAGIC, isSame, padding, streamEnd } from './framing';

export interface Block extends Pick<BlockHeader, 'filters' | 'dictionarySize'> {
  /** Where its LZMA2 chunks are, without the mark of their end. */
  readonly start: number;
  readonly end: number;
  readonly size: number;
  /** Missing if only the start of the block was wanted. */
  readonly check?: { readonly kind: Check; readonly stored: Uint8Array };
}

export interface Layout {
  readonly blocks: readonly Block[];
  readonly size: number;
}

/** The first byte of an LZMA2 chunk. */
enum Control {
  End = 0,
  StoredAfterReset = 1,
  Stored = 2,
  Packed = 0x80,
  PackedWithProperties = 0xc0,
  PackedAfterReset = 0xe0,
}

/** Stops after the chunk that takes the size past `most`. */
export function readLayout(packed: Packed, most: number): Layout {
  return new LayoutReader(packed, most).read();
}

class LayoutReader extends Cursor {
  private readonly blocks: Block[] = [];
  private size = 0;
  private parts = 0;

  constructor(
    private readonly packed: Packed,
    private readonly most: number,
  ) {
    super(packed.source, 0, packed.source.size, packed.name);
  }

  private get hasEnough(): boolean {
    return this.size > this.most;
  }

  /** file := (stream (0 0 0 0)*)+ */
  read(): Layout {
    do {
      this.readStream();
      if (this.hasEnough) break;
      while (!this.done && this.peek() === 0) this.skip(1);
      if (this.at % 4 !== 0) throw corrupt(this.packed, 'padding that is no multiple of 4 bytes');
    } while (!this.done);
    return { blocks: this.blocks, size: this.size };
  }

  /** stream := magic flags crc32 block* index footer */
  private readStream(): void {
    const { packed } = this;
    this.countPart();
    if (!STREAM_MAGIC.every((byte) => this.byte() === byte)) {
      throw corrupt(packed, 'something other than an xz stream');
    }
    const flags = this.bytes(2);
    this.expect(crc32Of(flags), 'a stream header with a wrong checksum');
    const [reserved, checkId] = flags;
    if (reserved !== 0 || checkId > 15) throw unsupported(packed, 'a later version of xz');
    const kind = CHECKS[checkId];
    if (!kind) throw unsupported(packed, `a check of type ${checkId}`);
    const records: IndexRecord[] = [];
    while (this.peek() !== 0) {
      const record = this.readBlock(kind);
      if (!record) return;
      records.push(record);
    }
    this.expect(streamEnd(checkId, records), 'an index or footer that does not match the blocks');
  }

  /** block := header chunk* 0 padding check. Gives nothing if it stops inside the block. */
  private readBlock(kind: Check): IndexRecord | undefined {
    const { packed } = this;
    this.countPart();
    const headerBytes = 4 * (this.peek() + 1);
    const header = readBlockHeader(packed, this.bytes(headerBytes));
    const [start, before] = [this.at, this.size];
    while (!this.hasEnough && this.peek() !== Control.End) this.skipChunk(this.at === start);
    const { filters, dictionarySize } = header;
    const block = { filters, dictionarySize, start, end: this.at, size: this.size - before };
    if (this.hasEnough) return void this.blocks.push(block);

    this.byte();
    const { size } = block;
    const packedSize = this.at - start;
    if ((header.size ?? size) !== size || (header.packedSize ?? packedSize) !== packedSize) {
      throw corrupt(packed, 'a block that is not of its stated size');
    }
    this.expect(padding(packedSize), 'padding that is not zeros');
    // A copy, so that the cursor's window is not kept.
    this.blocks.push({ ...block, check: { kind, stored: Uint8Array.from(this.bytes(kind.size)) } });
    return { storedSize: headerBytes + packedSize + kind.size, size };
  }

  /** chunk := control size data | control size packed-size [properties] data */
  private skipChunk(isFirst: boolean): void {
    const control = this.byte();
    const isPacked = control >= Control.Packed;
    const resets = control === Control.StoredAfterReset || control >= Control.PackedAfterReset;
    if (!resets && (isFirst || (!isPacked && control !== Control.Stored))) {
      throw corrupt(this.packed, 'an invalid LZMA2 chunk');
    }
    const size = this.length() + (isPacked ? (control & 0x1f) << 16 : 0);
    const rest = isPacked ? this.length() + Number(control >= Control.PackedWithProperties) : size;
    this.skip(rest);
    this.size += size;
  }

  private countPart(): void {
    this.packed.pause();
    checkLimit(++this.parts, LIMITS.xzBlocks, `blocks and streams in ${this.packed.name}`);
  }

  private expect(bytes: Uint8Array, fault: string): void {
    if (!isSame(this.bytes(bytes.length), bytes)) throw corrupt(this.packed, fault);
  }

  /** Big-endian, and stored less one. */
  private length(): number {
    return 256 * this.byte() + this.byte() + 1;
  }

  protected override overrun(): Error {
    return cutShort(this.packed);
  }
}
