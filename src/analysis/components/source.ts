// The evidence of debug data: the folder of the file that each symbol was compiled in.
import {
  locateSymbols,
  readSourceUnits,
  reopen,
  SymbolType,
  type FileAccess,
  type Notice,
  type SourceUnit,
} from '../../binary';
import { findRow, type SymbolTable } from '../../symbols';
import { cached } from '../../table';
import {
  libraryOfFolders,
  OWN_CODE,
  packageOf,
  segmentsOf,
  sharedLength,
  tellingFolders,
} from './folders';
import type { Known } from './known';
import type { Labels, LinkRecord } from './model';

/** Units have ranges for their code alone. Up to this size, their entries are searched for the data. */
const SEARCHED_BYTES = 2 ** 22;
/** Paths that part before this level are of different trees: a project, and a toolchain's libraries. */
const TREE_LEVELS = 2;
/** rustc names a unit `src/lib.rs/@/serde.1a2b-cgu.0`. */
const RUST_UNIT = /[/\\]@[/\\]([A-Za-z_]\w*)\.[^/\\]*$/;
/** How far above a tree's root a folder may still name its library. */
const ROOT_LEVELS = 3;
/** Libraries that people copy into a project as one file. */
const AMALGAMATION = /[/\\](sqlite3|cJSON|lz4|zstd|quickjs)\.c$/;
const ABSOLUTE = /^(?:[a-z]:)?[/\\]/i;
const REGISTRY = /[/\\](?:registry|checkouts|node_modules)[/\\]/;
/** Distributions build glibc with relative paths, which do not name it. */
const GLIBC = /^(?:sysdeps|csu|nptl|libio|stdio-common)\//;

export interface Sources {
  /** Entry 0 means none. */
  readonly units: readonly SourceUnit[];
  readonly unitOfRow: Uint32Array;
}

export async function readSources(
  table: SymbolTable,
  files: FileAccess,
  record: LinkRecord,
  labels: Labels,
  notices: Notice[],
): Promise<Sources> {
  if (record.sources) {
    return {
      units: record.sources.map((path) => ({ path, builtIn: '' })),
      unitOfRow: record.inputOfRow,
    };
  }
  const { binary } = table;
  const [image] = binary.debugImages;
  if (!image || binary.members.length > 1) {
    return { units: [{ path: '', builtIn: '' }], unitOfRow: new Uint32Array(table.count) };
  }
  const progress = (): void => table.monitor('Reading debug data', null);
  const source = (await reopen(binary, files))(image);
  const { unitOfRow, entryBytes, fault, units } = await readSourceUnits(binary, source, progress);
  if (fault !== null) {
    const message = `Some of the debug data could not be read: ${fault}. More components are guesses for that.`;
    notices.push({ code: 'damaged', message });
  }
  // Debug data that covers only a few of the functions is that of a library that was linked in.
  const { type } = binary.symbols;
  let balance = 0;
  const data: number[] = [];
  for (let row = 0; row < table.count; row++) {
    if (type[row] === SymbolType.Function) balance += unitOfRow[row] ? 9 : -1;
    else if (type[row] === SymbolType.Data && labels.component[row] === 0) data.push(row);
  }
  if (entryBytes <= SEARCHED_BYTES && balance > 0) {
    const indexes = new Map(units.map(({ path }, index) => [path, index]));
    const inUnit = (row: number, file: string): void =>
      void (unitOfRow[row] = indexes.get(file) ?? 0);
    await locateSymbols(binary, data, files, { found: inUnit, progress });
  }
  return { units, unitOfRow };
}

/** The unit of `main`: 0 if it has none, and undefined if there is no such function. */
export function unitOfMain(
  { names }: SymbolTable,
  { units, unitOfRow }: Sources,
): number | undefined {
  if (units.length === 1) return undefined;
  const row = findRow(names.list, 'main') ?? findRow(names.list, '_main');
  return row === undefined ? undefined : unitOfRow[row];
}

/** A Go unit is a package, and is named by its import path. */
export function goPackages({ units }: Sources): Map<number, string> {
  const entries = units.map(({ path }, index) => [index, path] as const);
  return new Map(
    entries.filter(([, path]) => !ABSOLUTE.test(path) && !/\.(?:[chsS]|cc|cpp)$/.test(path)),
  );
}

export function sourceFileOf({ path }: SourceUnit): string {
  return path.replace(RUST_UNIT, '');
}

/** The name of each unit's component. `crates` has the crate that most of a unit is in, if there is one. */
export function nameUnits(
  units: readonly SourceUnit[],
  known: Known,
  main?: number,
  crates?: ReadonlyMap<number, string>,
): string[] {
  const names = units.map(({ path }) => RUST_UNIT.exec(path)?.[1] ?? '');
  const folders = units.map(({ path }) => segmentsOf(path).slice(0, -1));
  const byTop = new Map<string, number[]>();
  units.forEach(({ path }, index) => {
    const top = ABSOLUTE.test(path) ? folders[index].slice(0, TREE_LEVELS).join('/') : '';
    if (path !== '' && names[index] === '') cached(byTop, top, () => []).push(index);
  });
  const trees = [...byTop.values()].map((members) => {
    const builtIn = members
      .map((index) => segmentsOf(units[index].builtIn))
      .filter(({ length }) => length > 0);
    const root = sharedLength([...members.map((index) => folders[index]), ...builtIn]);
    const above = folders[members[0]].slice(0, root);
    return { members, above, library: libraryOfFolders(above.slice(-ROOT_LEVELS), known) };
  });
  // The project's own folder is called something else in every checkout, so its name is not used.
  const own =
    main === undefined
      ? trees
          .filter(({ library }) => !library)
          .sort((a, b) => b.members.length - a.members.length)[0]
      : trees.find(({ members }) => members.includes(main));
  for (const tree of trees) {
    const { members, above } = tree;
    const [library, top] =
      tree === own
        ? ['', OWN_CODE]
        : [tree.library, tellingFolders([...above].reverse()).split('/')[0]];
    for (const index of members) {
      const { path } = units[index];
      const below = folders[index].slice(above.length);
      // A project may itself lie in a folder called `external`, but not in a registry.
      const inner = tree !== own || REGISTRY.test(path) ? path : [...below, 'file'].join('/');
      names[index] =
        crates?.get(index) ||
        packageOf(inner, known) ||
        libraryOfFolders([...below, AMALGAMATION.exec(path)?.[1] ?? ''], known) ||
        (tree !== own && GLIBC.test(path) ? 'libc' : library) ||
        tellingFolders(below) ||
        top ||
        OWN_CODE;
    }
  }
  return names;
}
