// Where the sections lie in the file, and the way to their bytes.
import {
  ascending,
  countUpTo,
  offsetsUpTo,
  Window,
  type Anatomy,
  type Binary,
  type ByteSource,
  type DebugImage,
  type Offsets,
} from '../../binary';

const WINDOW = 1 << 16;
const NO_BYTES = new Uint8Array(0);

/** The bytes of a binary's images, through a window, since most reads follow one another. */
export class ImageBytes {
  private image = -1;
  private start = 0;
  private bytes: Uint8Array = NO_BYTES;
  private readonly window = new Window();

  constructor(
    private readonly binary: Binary,
    private readonly sourceOf: (image: DebugImage) => ByteSource,
  ) {}

  /** Gives less where the image ends. The bytes last until the next read that is `inTurn`. */
  read(image: number, offset: number, length: number, inTurn = true): Uint8Array {
    const at = offset - this.start;
    if (image === this.image && at >= 0 && at + length <= this.bytes.length) {
      return this.bytes.subarray(at, at + length);
    }
    const stored = this.binary.images[image];
    const size = Math.min(Math.max(length, inTurn ? WINDOW : 0), stored.size - offset);
    if (!(size > 0 && offset >= 0)) return NO_BYTES;
    if (!inTurn) return this.sourceOf(stored).read(offset, size);
    this.bytes = this.window.read(this.sourceOf(stored), offset, size);
    this.image = image;
    this.start = offset;
    return this.bytes.subarray(0, length);
  }
}

/** For each section, the innermost image that it comes from. */
export function imagesOfSections({ images, sections }: Binary): Uint32Array {
  const imageOf = new Uint32Array(sections.length);
  images.forEach(({ firstSection, sectionEnd }, i) => imageOf.fill(i, firstSection, sectionEnd));
  return imageOf;
}

/** A byte of the file lies in one section at most: the one that starts first. */
export class FileLayout {
  readonly imageOf: Uint32Array;
  /** Of each section's start, in the file. */
  readonly position: Offsets;
  /** The offsets in each section between which it has bytes of the file. */
  readonly from: Offsets;
  readonly to: Offsets;
  /** The starts and ends, in turn, of the ranges that lie in no section. */
  readonly outside: number[] = [];
  private readonly origins: Float64Array;

  constructor(
    private readonly anatomy: Anatomy,
    readonly bytes: ImageBytes,
  ) {
    const { binary, origins, totalBytes } = anatomy;
    const { sections, images } = binary;
    this.origins = Float64Array.from(origins);
    this.imageOf = imagesOfSections(binary);
    this.position = offsetsUpTo(totalBytes, sections.length).map((_, index) =>
      Math.min(origins[this.imageOf[index]] + sections[index].fileOffset, totalBytes),
    );
    this.from = offsetsUpTo(totalBytes, sections.length);
    this.to = offsetsUpTo(totalBytes, sections.length);
    let covered = 0;
    for (const index of ascending(this.position)) {
      const { size, fileBytes, fileOffset } = sections[index];
      const start = this.position[index];
      const room = Math.min(images[this.imageOf[index]].size - fileOffset, totalBytes - start);
      const stored = Math.min(size, fileBytes, room);
      if (!(stored > 0) || start + stored <= covered) continue;
      if (start > covered) this.outside.push(covered, start);
      this.from[index] = Math.max(0, covered - start);
      this.to[index] = stored;
      covered = start + stored;
    }
    if (covered < totalBytes) this.outside.push(covered, totalBytes);
  }

  /** How many of the bytes between two offsets of a section are in the file. */
  stored(section: number, start: number, end: number): number {
    return Math.max(0, Math.min(end, this.to[section]) - Math.max(start, this.from[section]));
  }

  /** Gives less, or nothing, where the section is zero-filled. */
  read(section: number, offset: number, length: number, inTurn = true): Uint8Array {
    const present = Math.min(length, this.to[section] - offset);
    if (present <= 0) return NO_BYTES;
    const { fileOffset } = this.anatomy.binary.sections[section];
    return this.bytes.read(this.imageOf[section], fileOffset + offset, present, inTurn);
  }

  /** The innermost image at a position in the file. */
  imageAt(position: number): number {
    const { origins } = this;
    const image = Math.max(0, countUpTo(origins, position) - 1);
    const at = position - origins[image];
    return at >= 0 && at < this.anatomy.binary.images[image].size ? image : 0;
  }

  /** The first position after `position` that is in another image than `image`, which holds it. */
  imageEnd(image: number, position: number): number {
    const { origins } = this;
    const end = origins[image] + this.anatomy.binary.images[image].size;
    const next = origins[countUpTo(origins, position)];
    return Math.min(end > position ? end : Infinity, next > position ? next : Infinity);
  }
}
