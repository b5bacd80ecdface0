import { archiveReader } from './archive/reader';
import { BinaryBuilder } from './builder';
import { coffReader } from './coff/object';
import { peReader } from './coff/image';
import { insideBundle } from './debug-search';
import { elfReader } from './elf/reader';
import { explainUnknown } from './explain';
import { machoReader } from './macho/reader';
import { universalReader } from './macho/universal';
import type { Binary, OpenOptions } from './model';
import type { Identity, Image, Reader } from './reader';
import { BinaryError, type FileAccess } from './source';
import { wasmReader } from './wasm/reader';

export { memoryFiles } from './source';

const READERS: readonly Reader[] = [
  elfReader,
  machoReader,
  universalReader,
  wasmReader,
  archiveReader,
  peReader,
  coffReader,
];
const HEAD_BYTES = 1024;

/** Reads the sections and symbols of a file. Every fault of the input is a `BinaryError`. */
export async function openBinary(
  files: FileAccess,
  fileOrBundle: string,
  options: OpenOptions = {},
): Promise<Binary> {
  const path = insideBundle(files, fileOrBundle);
  const source = files.open(path);
  if (!source) throw new BinaryError('unreadable', 'no such file');
  const out = new BinaryBuilder();
  const { format, description } = await readImage({ source, path, offset: 0, files, options }, out);
  if (options.debugFile && out.debugFile === null) {
    const takers = 'only ELF files, Mach-O files and wasm modules take one';
    throw new BinaryError(
      'debug-file',
      `the debug file ${options.debugFile} does not apply: ${takers}`,
    );
  }
  return out.finish(format, description, source.size);
}

async function readImage(image: Image, out: BinaryBuilder): Promise<Identity> {
  const head = image.source.read(0, Math.min(HEAD_BYTES, image.source.size));
  const reader = READERS.find((candidate) => candidate.recognizes(head));
  if (!reader) throw explainUnknown(head);
  return reader.read(image, out, readImage);
}
