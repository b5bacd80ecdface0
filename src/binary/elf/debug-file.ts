// Finds the separate debug file of an ELF file, and checks that it belongs to it.

import { type Fields, alignUp, hasText, toHex } from '../io/bytes';
import { crc32 } from '../io/crc32';
import type { ByteSource } from '../io/source';
import { fileName } from '../io/text';
import { type DebugFile, findDebugFile, mismatch } from '../neighbours/debug-search';
import type { BinaryBuilder } from '../reading/builder';
import type { Image } from '../reading/reader';
import { NOTE_BUILD_ID } from './constants';
import { ElfFile } from './headers';

interface DebugLink {
  readonly name: string;
  readonly crc: number;
}

/** Notes are read to find a build id of some 20 bytes; a core file has megabytes of others. */
const LARGEST_NOTES = 1 << 16;
const MOST_NOTES = 64;

export function findElfDebugFile(
  elf: ElfFile,
  image: Image,
  out: BinaryBuilder,
): DebugFile<ElfFile> | undefined {
  const buildId = out.tolerate(() => readBuildId(elf));
  const link = out.tolerate(() => readDebugLink(elf));
  return findDebugFile(image, out, candidates(image, buildId, link), (candidate) => {
    const { source } = candidate;
    if (source.size < 4 || !hasText(source.read(0, 4), '\x7fELF'))
      throw mismatch('it is not an ELF file');
    const debug = new ElfFile(source);
    checkMatch(elf, buildId, link, debug, source);
    if (!debug.sectionOfType('symtab') && !hasDwarf(debug)) throw mismatch('it is stripped too');
    return { file: debug, image: candidate };
  });
}

export function hasDwarf(elf: ElfFile): boolean {
  return ['.debug_info', '.debug_line', '.zdebug_info'].some((name) => elf.sectionNamed(name));
}

/** The places in which debuggers look, and `NAME.debug` when a build id can vouch for it. */
function candidates(image: Image, buildId?: string, link?: DebugLink): string[] {
  const { files } = image;
  const real = files.realPath?.(image.path) ?? image.path;
  const folders = files.debugFolders ?? [];
  const byId = buildId && `.build-id/${buildId.slice(0, 2)}/${buildId.slice(2)}.debug`;
  const nearby = [
    ...(link ? [link.name, `.debug/${link.name}`] : []),
    ...(byId ? [byId, `.debug/${byId}`, `${files.baseName(real)}.debug`] : []),
  ];
  const itself = [image.path, real].map((path) => files.beside(path, files.baseName(path)));
  return [
    ...[image.path, real].flatMap((path) => nearby.map((name) => files.beside(path, name))),
    ...(byId ? folders.map((folder) => `${folder}/${byId}`) : []),
    ...(link ? folders.map((folder) => folder + files.beside(real, link.name)) : []),
  ].filter((path) => !itself.includes(path));
}

function checkMatch(
  elf: ElfFile,
  buildId: string | undefined,
  link: DebugLink | undefined,
  debug: ElfFile,
  source: ByteSource,
): void {
  if (debug.machine !== elf.machine)
    throw mismatch(`it is for ${debug.machineName}, not ${elf.machineName}`);
  const debugId = readBuildId(debug);
  if (buildId && debugId) {
    if (buildId !== debugId) throw mismatch(`its build id is ${debugId}, not ${buildId}`);
  } else if (link) {
    if (crc32(source) !== link.crc) throw mismatch('its checksum is not the one in .gnu_debuglink');
  } else if (buildId !== debugId || layoutOf(elf) !== layoutOf(debug)) {
    throw mismatch('its sections differ');
  }
}

/** Without a build id or a checksum, the loaded sections are all there is to compare. */
function layoutOf(elf: ElfFile): string {
  return elf.sections
    .filter((section) => section.allocated && section.size > 0)
    .map(({ name, address, size }) => `${name} ${address} ${size}`)
    .join();
}

function readBuildId(elf: ElfFile): string | undefined {
  const areas =
    elf.sections.length > 0
      ? elf.sections
      : elf.readSegments().map((segment) => ({ ...segment, size: segment.fileSize }));
  const notes = areas.filter(({ type, size }) => type === 'note' && size <= LARGEST_NOTES);
  for (const { offset, size, alignment } of notes.slice(0, MOST_NOTES)) {
    const id = findBuildId(elf.fields(offset, size, 'a note'), alignment === 8 ? 8 : 4);
    if (id) return id;
  }
  return undefined;
}

/** A note: the sizes of its owner and contents, its type, then those two, each padded. */
function findBuildId(notes: Fields, alignment: number): string | undefined {
  for (let at = 0; at + 12 <= notes.length;) {
    const contents = alignUp(at + 12 + notes.u32(at), alignment);
    const size = notes.u32(at + 4);
    if (notes.u32(at + 8) === NOTE_BUILD_ID && hasText(notes.bytes, 'GNU\0', at + 12)) {
      return toHex(notes.slice(contents, size));
    }
    at = alignUp(contents + size, alignment);
  }
  return undefined;
}

/** A file name, padding to four bytes, and a checksum. */
function readDebugLink(elf: ElfFile): DebugLink | undefined {
  const section = elf.sectionNamed('.gnu_debuglink');
  if (!section) return undefined;
  const link = elf.contents(section);
  // The link is a bare name by definition, so it cannot lead out of the folders searched.
  const name = fileName(link.text(0));
  return name ? { name, crc: link.u32(alignUp(link.bytes.indexOf(0) + 1, 4)) } : undefined;
}
