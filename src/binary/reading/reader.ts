import { type ByteSource, type FileAccess, subSource } from '../io/source';
import type { DebugImage, Format, RowOrigins, OpenOptions } from '../model';
import type { BinaryBuilder } from './builder';

/** What a reader reads: a whole file, a slice of a universal file, or a member. */
export interface Image {
  readonly source: ByteSource;
  /** The file that holds it, and where in that file it starts. */
  readonly path: string;
  readonly offset: number;
  readonly files: FileAccess;
  readonly options: OpenOptions;
  /** The paths of the files that were unpacked to be read. */
  readonly unpacked: readonly string[];
}

export interface Identity {
  readonly format: Format;
  readonly description: string;
  readonly origins?: RowOrigins;
}

/** Reads an image of any format. Containers call it for what they hold. */
export type ReadImage = (image: Image, out: BinaryBuilder) => Promise<Identity>;

export interface Reader {
  /** `head` is the start of the image, and may be short. */
  recognizes(head: Uint8Array): boolean;
  read(image: Image, out: BinaryBuilder, readInner: ReadImage): Identity | Promise<Identity>;
}

/** The caller has checked the range. */
export function partOf(image: Image, offset: number, size: number): Image {
  return { ...image, source: subSource(image.source, offset, size), offset: image.offset + offset };
}

export function debugImageOf(image: Image, out: BinaryBuilder): DebugImage {
  const { path, offset, source, unpacked } = image;
  return {
    path,
    offset,
    size: source.size,
    member: out.member,
    compressed: unpacked.includes(path),
  };
}
