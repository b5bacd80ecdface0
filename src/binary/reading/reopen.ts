import { withUnpacked } from '../compression/files';
import { BinaryError, subSource, type ByteSource, type FileAccess } from '../io/source';
import type { Binary, DebugImage } from '../model';

/** Gives the way to the bytes of a binary's images, for a reading after the first. */
export async function reopen(
  binary: Binary,
  stored: FileAccess,
): Promise<(image: DebugImage) => ByteSource> {
  let files = stored;
  const compressed = [...binary.images, ...binary.debugImages].filter((image) => image.compressed);
  for (const path of new Set(compressed.map((image) => image.path))) {
    files = (await withUnpacked(files, path)) ?? files;
  }
  return ({ path, offset, size }) => {
    const file = files.open(path);
    if (!file) throw new BinaryError('unreadable', `${files.baseName(path)} is gone`);
    if (offset + size > file.size || (path === binary.path && file.size !== binary.fileSize)) {
      throw new BinaryError('changing', `${files.baseName(path)} has changed since it was read`);
    }
    return subSource(file, offset, size);
  };
}
