// A file that is compressed as a whole, as kernel modules are.

import { hasText } from '../io/bytes';
import { type ByteSource, memorySource } from '../io/source';
import { formatNumber } from '../io/text';
import { LIMITS } from '../limits';
import type { Decoder, Packed } from './decoder';
import { gzip } from './deflate';
import { xz } from './xz';
import { zstd } from './zstd';

interface Method {
  readonly name: string;
  recognizes(head: Uint8Array): boolean;
  readonly decoder: Decoder;
}

const METHODS: readonly Method[] = [
  {
    name: 'gzip',
    recognizes: (head) => hasText(head, '\x1f\x8b'),
    decoder: gzip,
  },
  {
    name: 'xz',
    recognizes: (head) => hasText(head, '\xfd7zXZ\0'),
    decoder: xz,
  },
  {
    name: 'zstd',
    // pzstd starts with a skippable frame, which has any of 16 magic numbers.
    recognizes: (head) =>
      hasText(head, '\x28\xb5\x2f\xfd') || (head[0] >> 4 === 5 && hasText(head, '\x2a\x4d\x18', 1)),
    decoder: zstd,
  },
];
const LONGEST_MAGIC = 6;

export class CompressedFile {
  private constructor(
    private readonly method: Method,
    private readonly packed: Packed,
  ) {}

  /** Undefined for a file that is not compressed. */
  static of(source: ByteSource, pause = (): void => undefined): CompressedFile | undefined {
    const head = source.read(0, Math.min(LONGEST_MAGIC, source.size));
    const method = METHODS.find((candidate) => candidate.recognizes(head));
    return method && new CompressedFile(method, { source, name: `the ${method.name} data`, pause });
  }

  get methodName(): string {
    return this.method.name;
  }

  get description(): string {
    const bytes = formatNumber(this.packed.source.size);
    return `${this.method.name}-compressed to ${bytes} bytes (sizes are unpacked)`;
  }

  /** Enough to tell what it holds, at little cost however large that is. */
  async start(length: number): Promise<Uint8Array> {
    return this.method.decoder.start(this.packed, length);
  }

  /** `ignored` counts the stray bytes at the end of the file. */
  async unpack(): Promise<{ source: ByteSource; ignored: number }> {
    const { decoder } = this.method;
    const { bytes, ignored } = await decoder.whole(this.packed, LIMITS.unpackedFileBytes);
    return { source: copying(memorySource(bytes)), ignored };
  }
}

/** A table keeps the strings that it has read, and a view of those would keep the whole file. */
function copying(source: ByteSource): ByteSource {
  return { size: source.size, read: (offset, length) => source.read(offset, length).slice() };
}
