// Searches local folders for the definitions of some names.

import { DefinitionSearch, MOST_WANTED, type FindReport, type Question } from '../analysis';
import {
  BinaryError,
  checkInnerPath,
  decodeText,
  formatNumber,
  memoryFiles,
  openBinary,
  subSource,
  type Glance,
  type Binary,
  type FileAccess,
} from '../binary';
import { UNMONITORED, type Monitor } from '../table';
import { withLocalFiles } from './files';
import { Glancer } from './glance';
import { Walk } from './walk';

interface FindOptions {
  readonly arch?: string;
  /** The only folders that links, and paths inside files, may lead to. Default: any. */
  readonly confineTo?: readonly string[];
  readonly monitor?: Monitor;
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

  const glancer = new Glancer(search.words);

  /** `member` says that `files` shows only that member of the archive at `path`. */
  async function read(path: string, files: FileAccess, member?: string): Promise<void> {
    const binary = await openBinary(files, path, { confineTo });
    await search.add(binary, files, { member });
    for (const slice of binary.architectures.filter((name) => name !== binary.architecture)) {
      await search.add(await openBinary(files, path, { confineTo, arch: slice }), files, {
        member,
        slice,
      });
    }
    const gap = gapIn(binary);
    if (gap) unread.push({ path, cause: gap });
  }

  /** False if it is no script. In a folder, its libraries are found by themselves or lie outside. */
  function followScript(path: string, files: FileAccess): boolean {
    const source = files.open(path);
    const inputs =
      source && scriptInputs(decodeText(source.read(0, Math.min(source.size, LONGEST_SCRIPT))));
    for (const input of inputs && named.has(path) ? inputs : []) {
      const found = resolveInput(files, path, input, confineTo);
      if (found) walk.add([found]);
      else unread.push({ path, cause: `a linker script that names ${input}, which was not found` });
    }
    return inputs !== undefined;
  }

  async function visit(path: string, glance: Glance, files: FileAccess): Promise<void> {
    if (glance === 'foreign' && followScript(path, files)) return;
    if (typeof glance === 'string') await read(path, files);
    for (const { name, offset, size } of typeof glance === 'string' ? [] : glance) {
      await read(path, narrowed(files, path, offset, size), name).catch((error: unknown) => {
        if (!(error instanceof BinaryError)) throw error;
        if (error.code !== 'text')
          unread.push({ path, cause: `its member ${name} is ${error.message}` });
      });
    }
    searched++;
  }

  for (; done < list.length; done++) {
    checkpoint();
    const path = list[done];
    const isExpected = named.has(path) || BINARY_NAME.test(path);
    const glance = glancer.at(path, search.filterFor(path));
    if (glance.length === 0) searched++;
    if (glance.length === 0 || (glance === 'foreign' && !isExpected)) continue;
    try {
      await withLocalFiles((files) => visit(path, glance, files));
    } catch (error) {
      if (!(error instanceof BinaryError)) throw error;
      // COFF has no magic number, so any data may look like a damaged object.
      if (isExpected || !/\.[a-z]\w{0,7}$/i.test(path)) unread.push({ path, cause: error.message });
    }
  }
  const once = [...new Map(unread.map((each) => [each.path, each])).values()];
  return { findings: search.findings(), searched, unread: once };
}

/** Shows a part of a file in its place, and no neighbours. */
function narrowed(files: FileAccess, path: string, offset: number, size: number): FileAccess {
  const whole = files.open(path);
  return {
    ...memoryFiles(path, new Uint8Array(0)),
    open: (wanted) => (wanted === path && whole ? subSource(whole, offset, size) : undefined),
  };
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
