// The evidence of debug data: the folder of the file that each symbol was compiled in.
import { reopen, SymbolType, type FileAccess, type Notice } from '../../binary';
import type { SourceUnit } from '../../binary/dwarf';
import type { SymbolTable } from '../../symbols';
import { cached } from '../../table';
import {
  libraryOfFolders,
  OWN_CODE,
  packageOf,
  segmentsOf,
  sharedLength,
  tellingFolders,
  withoutVersion,
} from './folders';
import type { Known } from './known';
import type { Labels, LinkRecord } from './model';

/** Units have ranges for their code alone. Up to this size, their entries are searched for the data. */
const SEARCHED_BYTES = 2 ** 22;
/** Paths that part before this level are of different trees: a project, and a toolchain's libraries. */
const TREE_LEVELS = 2;
/** rustc names a unit `src/lib.rs/@/serde.1a2b-cgu.0`. */
const RUST_UNIT = /[/\\]@[/\\]([A-Za-z_]\w*)\.[^/\\]*$/;

export interface Sources {
  /** Entry 0 means none. */
  readonly units: readonly SourceUnit[];
  readonly unitOfRow: Uint32Array;
}

export async function readSources(
  table: SymbolTable,
  files: FileAccess,
  record: LinkRecord | undefined,
  labels: Labels,
  notices: Notice[],
): Promise<Sources | undefined> {
  if (record?.sources) {
    return {
      units: record.sources.map((path) => ({ path, builtIn: '' })),
      unitOfRow: record.inputOfRow,
    };
  }
  const { binary } = table;
  const [image] = binary.debugImages;
  if (!image || binary.members.length > 1) return undefined;
  // Loaded on demand, so that a file without debug data does not pay for the decompressors.
  const { locateSymbols, readSourceUnits } = await import('../../binary/dwarf');
  const progress = (): void => table.monitor('Reading debug data', null);
  const source = (await reopen(binary, files))(image);
  const { unitOfRow, entryBytes, fault, ...found } = await readSourceUnits(
    binary,
    source,
    progress,
  );
  if (fault !== null) {
    const message = `Some of the debug data could not be read: ${fault}. More components are guesses for that.`;
    notices.push({ code: 'damaged', message });
  }
  const { units } = found;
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

/** The name of each unit's component. `crates` has the crate that most of a unit is in, if there is one. */
export function nameUnits(
  units: readonly SourceUnit[],
  known: Known,
  crates?: ReadonlyMap<number, string>,
): string[] {
  const names = units.map(() => '');
  const trees = new Map<string, number[]>();
  const folders = units.map(({ path }) => segmentsOf(path).slice(0, -1));
  units.forEach(({ path }, index) => {
    if (path === '' || RUST_UNIT.test(path)) return;
    const isAbsolute = /^(?:[a-z]:)?[/\\]/i.test(path);
    cached(trees, isAbsolute ? folders[index].slice(0, TREE_LEVELS).join('/') : '', () => []).push(
      index,
    );
  });
  const others: { members: number[]; top: string }[] = [];
  for (const members of trees.values()) {
    const builtIn = members
      .map((index) => segmentsOf(units[index].builtIn))
      .filter((path) => path.length > 0);
    const root = sharedLength([...members.map((index) => folders[index]), ...builtIn]);
    const above = folders[members[0]].slice(0, root);
    const rest = members.filter((index) => {
      const below = folders[index].slice(root);
      const path = units[index].path;
      // A project may itself lie in a folder called `external`, but not in a registry.
      names[index] =
        packageOf(
          /[/\\](?:registry|checkouts|node_modules)[/\\]/.test(path)
            ? path
            : `${below.join('/')}/-`,
          known,
        ) ||
        libraryOfFolders(below, known) ||
        toolchainOf(path, above, known);
      return names[index] === '';
    });
    for (const index of rest) names[index] = tellingFolders(folders[index].slice(root));
    others.push({
      members: rest,
      top: withoutVersion(tellingFolders(above.toReversed()).split('/')[0]),
    });
  }
  // The project's own folder is called something else in every checkout.
  others.sort((a, b) => b.members.length - a.members.length);
  others.forEach(({ members, top }, rank) => {
    for (const index of members) names[index] ||= (rank > 0 && top) || OWN_CODE;
  });
  return names.map(
    (name, index) => RUST_UNIT.exec(units[index].path)?.[1] ?? (crates?.get(index) || name),
  );
}

/** Distributions build glibc with relative paths, which do not name it. */
const GLIBC = /^(?:sysdeps|csu|nptl|libio|stdio-common)\//;

function toolchainOf(path: string, above: readonly string[], known: Known): string {
  return GLIBC.test(path) ? 'libc' : libraryOfFolders(above.slice(-3), known);
}
