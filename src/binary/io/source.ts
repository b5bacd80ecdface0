import { fileName } from './text';

/** Positional reads from a file, or from a part of one. Readers never ask for a whole file. */
export interface ByteSource {
  readonly size: number;
  /** When a local file was last written, in seconds. */
  readonly modified?: number;
  /**
   * Exactly `length` bytes, which the caller must not change. Throws when they are not there.
   * A source that would allocate them may use the start of `room`, which must be long enough.
   */
  read(offset: number, length: number, room?: Uint8Array): Uint8Array;
  /**
   * The zlib stream in a range that the caller has checked, by the host's quicker decoder.
   * Undefined unless it is sound and gives `size` bytes, and if the host declines.
   */
  inflate?(offset: number, length: number, size: number): Uint8Array | undefined;
}

/** Reaches an inspected file and its neighbours: debug files, dSYM bundles, thin members. */
export interface FileAccess {
  /** Undefined when nothing is there. Throws a `BinaryError` for a folder or an unreadable file. */
  open(path: string): ByteSource | undefined;
  /** The names in a folder; undefined when `path` is not a folder. */
  list(path: string): string[] | undefined;
  /** `relative` (with `/` between its parts) taken from the folder that holds `path`. */
  beside(path: string, relative: string): string;
  baseName(path: string): string;
  /** `path` with its links followed; as it is when nothing is there. */
  realPath?(path: string): string;
  /** Folders in which the system keeps separate debug files. */
  readonly debugFolders?: readonly string[];
}

export type BinaryErrorCode =
  | 'text'
  | 'not-binary'
  | 'unsupported'
  | 'damaged'
  | 'unreadable'
  | 'changing'
  | 'architecture'
  | 'debug-file'
  | 'limit';

/** A fault of the input. The message names the cause, and leaves the file's name to the caller. */
export class BinaryError extends Error {
  constructor(
    readonly code: BinaryErrorCode,
    message: string,
  ) {
    super(message);
  }
}

export function memorySource(bytes: Uint8Array): ByteSource {
  const read = (offset: number, length: number): Uint8Array =>
    bytes.subarray(offset, offset + length);
  return subSource({ size: bytes.length, read }, 0, bytes.length);
}

/** A part of `source`, such as a slice of a universal file. The caller has checked its range. */
export function subSource(source: ByteSource, start: number, size: number): ByteSource {
  return {
    size,
    read(offset, length, room) {
      if (!(offset >= 0 && length >= 0 && offset + length <= size)) {
        throw new BinaryError('damaged', `cut short: it ends before byte ${offset + length}`);
      }
      return source.read(start + offset, length, room);
    },
    inflate: (offset, length, unpacked) => source.inflate?.(start + offset, length, unpacked),
  };
}

/** One file that is already in memory, with no neighbours. */
export function memoryFiles(path: string, bytes: Uint8Array): FileAccess {
  return {
    open: (wanted) => (wanted === path ? memorySource(bytes) : undefined),
    list: () => undefined,
    beside: (of, relative) => of.slice(0, of.length - fileName(of).length) + relative,
    baseName: fileName,
  };
}
