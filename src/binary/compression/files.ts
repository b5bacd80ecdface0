import { BinaryError, type ByteSource, type FileAccess } from '../io/source';
import { CompressedFile } from '.';

/**
 * `files`, in which the file at `path` opens unpacked; undefined if it is not compressed. A fault of
 * its data is thrown when it is opened, so that the caller can say which file it is in.
 */
export async function withUnpacked(
  files: FileAccess,
  path: string,
  pause?: () => void,
): Promise<FileAccess | undefined> {
  let open: () => ByteSource;
  try {
    const stored = files.open(path);
    const compressed = stored && CompressedFile.of(stored, pause);
    if (!compressed) return undefined;
    const { source } = await compressed.unpack();
    open = () => source;
  } catch (error) {
    if (!(error instanceof BinaryError)) throw error;
    open = () => {
      throw error;
    };
  }
  return new Proxy(files, {
    get(target, key) {
      if (key === 'open') {
        return (...args: Parameters<FileAccess['open']>) =>
          args[0] === path ? open() : target.open(...args);
      }
      const member: unknown = Reflect.get(target, key);
      return typeof member === 'function' ? member.bind(target) : member;
    },
  });
}
