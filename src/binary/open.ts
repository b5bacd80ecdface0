import { archiveReader } from './archive/reader';
import { peReader } from './coff/image';
import { coffReader } from './coff/object';
import { CompressedFile } from './compression';
import { withUnpacked } from './compression/files';
import { elfReader } from './elf/reader';
import { addGoFunctions } from './go/functions';
import { BinaryError, type ByteSource, type FileAccess } from './io/source';
import { formatNumber } from './io/text';
import { machoReader } from './macho/reader';
import { universalReader } from './macho/universal';
import { openBinaryOfMap } from './maps/find';
import type { Binary, OpenOptions } from './model';
import { insideBundle } from './neighbours/debug-search';
import { BinaryBuilder } from './reading/builder';
import { explainUnknown } from './reading/explain';
import { debugImageOf, type Identity, type Image, type Reader } from './reading/reader';
import { imageBesidePdb, pdbReader } from './pdb';
import { wasmReader } from './wasm/reader';

export { memoryFiles } from './io/source';

const READERS: readonly Reader[] = [
  elfReader,
  machoReader,
  universalReader,
  wasmReader,
  archiveReader,
  pdbReader,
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
  const named = insideBundle(files, fileOrBundle);
  const path = imageBesidePdb(files, named) ?? named;
  const stored = files.open(path);
  if (!stored) throw new BinaryError('unreadable', 'no such file');
  const isKnown = CompressedFile.of(stored) || readerOf(headOf(stored));
  const open = (file: string, chosen: OpenOptions): Promise<Binary> =>
    readFile(files, file, files.open(file)!, chosen);
  return (!isKnown && (await openBinaryOfMap(files, path, options, open))) || open(path, options);
}

async function readFile(
  files: FileAccess,
  path: string,
  stored: ByteSource,
  options: OpenOptions,
): Promise<Binary> {
  const out = new BinaryBuilder();
  const compressed = CompressedFile.of(stored);
  const source = compressed ? await unpackBinary(compressed, out) : stored;
  const unpacked = compressed ? [path] : [];
  const image = await withDebugFile({ source, path, offset: 0, files, options, unpacked });
  const { format, description } = await readImage(image, out);
  if (options.debugFile && out.debugFile === null) {
    const takers = 'only ELF, Mach-O and PE files and wasm modules take one';
    throw new BinaryError(
      'debug-file',
      `the debug file ${options.debugFile} does not apply: ${takers}`,
    );
  }
  const described = compressed ? `${description}, ${compressed.description}` : description;
  return out.finish(path, options, format, described, source.size);
}

/** Only the outermost file is unpacked, so nothing nests. */
async function unpackBinary(file: CompressedFile, out: BinaryBuilder): Promise<ByteSource> {
  const head = await file.start(HEAD_BYTES);
  if (!readerOf(head)) {
    const { code, message } = explainUnknown(head);
    throw new BinaryError(
      code,
      `compressed with ${file.methodName}, and what it holds is ${message}`,
    );
  }
  const { source, ignored } = await file.unpack();
  if (ignored > 0) {
    const stray = `${formatNumber(ignored)} stray ${ignored === 1 ? 'byte' : 'bytes'}`;
    out.notice('damaged', `The file ends with ${stray} after its ${file.methodName} data.`);
  }
  return source;
}

/** A debug file that was picked by hand may be compressed too. */
async function withDebugFile(image: Image): Promise<Image> {
  const picked = image.options.debugFile;
  const files = picked && (await withUnpacked(image.files, picked));
  return files ? { ...image, files, unpacked: [...image.unpacked, picked] } : image;
}

function headOf(source: ByteSource): Uint8Array {
  return source.read(0, Math.min(HEAD_BYTES, source.size));
}

function readerOf(head: Uint8Array): Reader | undefined {
  return READERS.find((reader) => reader.recognizes(head));
}

async function readImage(image: Image, out: BinaryBuilder): Promise<Identity> {
  const head = headOf(image.source);
  const reader = readerOf(head);
  if (!reader) throw explainUnknown(head);
  const [index, firstSection, firstRow] = [
    out.images.length,
    out.sections.length,
    out.symbols.count,
  ];
  const identity = await reader.read(image, out, readImage);
  if (reader === universalReader) return identity;
  if (out.member === 0) addGoFunctions(image.source, identity.format, out);
  const ends = { sectionEnd: out.sections.length, rowEnd: out.symbols.count };
  const { format } = identity;
  out.images.splice(index, 0, {
    ...debugImageOf(image, out),
    format,
    firstSection,
    firstRow,
    ...ends,
    ...identity.origins,
  });
  return identity;
}
