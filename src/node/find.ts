// Searches local folders for the definitions of some names.

import { DefinitionSearch, MOST_WANTED, type Finding, type Question } from '../analysis';
import {
  BinaryError,
  checkInnerPath,
  decodeText,
  formatNumber,
  glanceAt,
  openBinary,
  type Binary,
  type FileAccess,
} from '../binary';
import { UNMONITORED, type Monitor } from '../table';
import { withLocalFiles } from './files';
import { Walk, type Unread } from './walk';

export interface FindOptions {
  readonly arch?: string;
  /** The only folders that links, and paths inside files, may lead to. Default: any. */
  readonly confineTo?: readonly string[];
  readonly monitor?: Monitor;
}

export interface FindReport {
  readonly findings: readonly Finding[];
  /** How many binaries were searched. */
  readonly searched: number;
  /** What could hold a definition, and could not be read, or not all of it. */
  readonly unread: readonly Unread[];
}

/** A file with such a name should be a binary, so it counts if it cannot be read. */
const BINARY_NAME =
  /\.(?:o|obj|a|lib|rlib|so(?:\.\d+)*|dylib|tbd|dll|exe|pyd|node|wasm|ko|elf|bc)(?:\.(?:gz|xz|zst))?$/i;
const SCRIPT_INPUTS = /\b(?:GROUP|INPUT)\s*\(((?:[^()]|\([^()]*\))*)\)/g;
const LONGEST_SCRIPT = 1 << 12;

export async function findDefinitions(
  question: Question,
  paths: readonly string[],
  options: FindOptions = {},
): Promise<FindReport> {
  if (question.wanted.length > MOST_WANTED) {
    throw new BinaryError(
      'limit',
      `more than ${formatNumber(MOST_WANTED)} undefined symbols: search for a part of the log`,
    );
  }
  const { arch, confineTo, monitor = UNMONITORED } = options;
  const walk = new Walk(() => monitor('Listing files', null), confineTo);
  walk.add(paths);
  const { files: list, unread } = walk;
  const named = new Set(paths);
  let done = 0;
  let searched = 0;
  const checkpoint = (): void => monitor('Searching binaries', done / list.length);
  const search = new DefinitionSearch(question, { arch, host: process.arch, checkpoint });

  async function read(path: string, files: FileAccess): Promise<void> {
    const source = files.open(path);
    if (!source) throw new BinaryError('unreadable', 'no such file');
    const glance = glanceAt(source, search.mayHoldName);
    if (glance === 'absent') return void searched++;
    if (glance === 'foreign') {
      if (!named.has(path) && !BINARY_NAME.test(path)) return;
      const inputs = scriptInputs(
        decodeText(source.read(0, Math.min(source.size, LONGEST_SCRIPT))),
      );
      // In a folder, a script's libraries are found by themselves or lie outside the search.
      for (const input of inputs && named.has(path) ? inputs : []) {
        const found = resolveInput(files, path, input, confineTo);
        if (found) walk.add([found]);
        else
          unread.push({ path, cause: `a linker script that names ${input}, which was not found` });
      }
      if (inputs) return;
    }
    const binary = await openBinary(files, path, { confineTo });
    await search.add(binary, files);
    for (const slice of binary.architectures.filter((name) => name !== binary.architecture)) {
      await search.add(await openBinary(files, path, { confineTo, arch: slice }), files, slice);
    }
    searched++;
    const gap = gapIn(binary);
    if (gap) unread.push({ path, cause: gap });
  }

  for (; done < list.length; done++) {
    checkpoint();
    const path = list[done];
    try {
      await withLocalFiles((files) => read(path, files));
    } catch (error) {
      if (!(error instanceof BinaryError)) throw error;
      // COFF has no magic number, so any data may look like a damaged object.
      if (named.has(path) || BINARY_NAME.test(path) || !/\.[a-z]\w{0,7}$/i.test(path))
        unread.push({ path, cause: error.message });
    }
  }
  return { findings: search.findings(), searched, unread };
}

function gapIn({ notices }: Binary): string | undefined {
  return notices
    .find(({ incomplete }) => incomplete)
    ?.message.replace(/\.(?: What could be read is shown\.)?$/, '');
}

/** What a linker script that stands for a library, such as `libc.so`, names. Undefined for other text. */
function scriptInputs(text: string): string[] | undefined {
  const lists = [...text.replace(/\/\*[^]*?\*\//g, '').matchAll(SCRIPT_INPUTS)];
  if (lists.length === 0) return undefined;
  return lists
    .flatMap(([, list]) => list.match(/[^\s,()"]+/g) ?? [])
    .filter((word) => word !== 'AS_NEEDED');
}

/** The linker would search its own folders too. */
function resolveInput(
  files: FileAccess,
  script: string,
  input: string,
  confineTo: readonly string[] | undefined,
): string | undefined {
  const names = input.startsWith('-l')
    ? [`lib${input.slice(2)}.so`, `lib${input.slice(2)}.a`]
    : [input];
  const paths = names.map((name) => files.beside(script, name));
  for (const path of paths) checkInnerPath(files, script, path, confineTo);
  return paths.find((path) => files.open(path));
}
