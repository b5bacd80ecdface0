// From a binary to its map, and from a map to its binary.

import { BinaryError, type FileAccess } from '../io/source';
import { fileName } from '../io/text';
import type { Binary, Notice, OpenOptions } from '../model';
import { checkInnerPath } from '../neighbours/inner-path';
import { fitMap } from './fit';
import type { LinkerMap } from './model';
import { parseMap } from './parse';

const MAP_ENDINGS = ['.map', '.Map', '.MAP'];
// prettier-ignore
const BINARY_ENDINGS = ['', '.elf', '.axf', '.out', '.wasm', '.exe', '.dll', '.so', '.dylib', '.ELF'];
const NOT_A_MAP = 'it is not a map of GNU ld, gold, lld, mold or ld64';

function withoutEnding(name: string): string {
  return name.replace(/(?<=.)\.\w+$/, '');
}

function isFault(error: unknown): error is BinaryError {
  return error instanceof BinaryError && error.code !== 'changing';
}

function refusal(path: string, { code, message }: BinaryError): string {
  return `map ${path} ${code === 'debug-file' ? 'is of another build' : 'cannot be read'}: ${message}`;
}

/**
 * Reads the map that the user picked, which must fit, or else one that lies beside the binary and
 * has its name. If that does not fit, a notice says so.
 */
export async function readLinkerMap(
  binary: Binary,
  files: FileAccess,
): Promise<{ map?: LinkerMap; notices: Notice[] }> {
  const picked = binary.options.map;
  if (picked) return withNotices(readPicked(binary, files, picked));
  const notices: Notice[] = [];
  for (const path of mapsBeside(binary, files)) {
    try {
      const source = files.open(path);
      const listing = source && parseMap(source);
      if (listing) return withNotices(fitMap(listing, binary, path));
    } catch (error) {
      if (!isFault(error)) throw error;
      notices.push({ code: 'map', message: `The ${refusal(path, error)}. It was not used.` });
    }
  }
  return { notices: notices.slice(0, 1) };
}

function withNotices(map: LinkerMap): { map: LinkerMap; notices: Notice[] } {
  const message = `The map ${map.path} is cut short, so some symbols may have no library or object.`;
  return { map, notices: map.isCutShort ? [{ code: 'map', message }] : [] };
}

function readPicked(binary: Binary, files: FileAccess, path: string): LinkerMap {
  if (binary.format === 'archive') {
    throw new BinaryError('debug-file', `the map ${path} does not apply: an archive is not linked`);
  }
  try {
    const source = files.open(path);
    if (!source) throw new BinaryError('unreadable', 'no such file');
    const listing = parseMap(source);
    if (!listing) throw new BinaryError('unsupported', NOT_A_MAP);
    return fitMap(listing, binary, path);
  } catch (error) {
    throw isFault(error) ? new BinaryError('debug-file', `the ${refusal(path, error)}`) : error;
  }
}

function mapsBeside({ path, format, description }: Binary, files: FileAccess): Set<string> {
  if (format === 'archive' || /\bobject\b/.test(description)) return new Set();
  const paths = [path, files.realPath?.(path) ?? path].flatMap((of) => {
    const name = files.baseName(of);
    const stems = [name, withoutEnding(name)];
    return stems.flatMap((stem) => MAP_ENDINGS.map((ending) => files.beside(of, stem + ending)));
  });
  return new Set(paths.filter((candidate) => candidate !== path));
}

/** The binary that the map at `path` describes; undefined if that file is not a map. */
export async function openBinaryOfMap(
  files: FileAccess,
  path: string,
  options: OpenOptions,
  open: (path: string, options: OpenOptions) => Promise<Binary>,
): Promise<Binary | undefined> {
  const listing = parseMap(files.open(path)!);
  if (!listing) return undefined;
  const stem = withoutEnding(files.baseName(path));
  const { output } = listing;
  const named = output ? [fileName(output), output.replaceAll('\\', '/')] : [];
  const candidates = [...named, ...BINARY_ENDINGS.map((ending) => stem + ending)];
  let misfit: string | undefined;
  for (const name of new Set(candidates)) {
    const candidate = files.beside(path, name);
    let binary: Binary | undefined;
    try {
      if (named.includes(name)) checkInnerPath(files, path, candidate, options.confineTo);
      if (!files.open(candidate)) continue;
      binary = await open(candidate, { ...options, map: path });
      fitMap(listing, binary, path);
      return binary;
    } catch (error) {
      if (!isFault(error)) throw error;
      if (binary) misfit ??= `a linker map of another build than ${name}: ${error.message}`;
      else if (error.code === 'architecture' || error.code === 'debug-file') throw error;
    }
  }
  const wanted = output ? `its binary, ${fileName(output)},` : 'its binary';
  const absent = `a linker map, and ${wanted} is not beside it: open the binary, and pick this map for it`;
  throw new BinaryError('text', misfit ?? absent);
}
