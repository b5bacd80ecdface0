// Where symbols are defined: from DWARF or a PDB, or else from ELF's file symbols.
import {
  fileName,
  locateInPdb,
  locateSymbols,
  SymbolFlag,
  TextList,
  type Binary,
  type FileAccess,
} from '../../binary';
import type { Monitor } from '../../table';
import {
  emptyPdbNote,
  faultNote,
  missingDataNote,
  notDescribedNote,
  obstacleNote,
  ONLY_DECLARED,
  PDB_DOUBTS,
} from './notes';

export interface SourceLines {
  /** Entry 0 is '' and means none. */
  readonly files: readonly string[];
  /** For each row, an index into `files`. */
  readonly file: Uint32Array;
  /** For each row; NaN when it is not known. */
  readonly line: Float64Array;
  /** For each row, 1 when its file is a guess. */
  readonly inferred: Uint8Array;
  readonly warning: string | null;
}

export type SourceAnswer = {
  /** Whole sentences: why the answer is missing or rough, and what to do about it. */
  readonly note?: string;
} & (
  | {
      readonly found: true;
      readonly file: string;
      readonly line: number | null;
      readonly inferred?: boolean;
    }
  | { readonly found: false; readonly reason: 'no-debug-data' | 'not-covered' | 'damaged' }
);

/** The source of every row. */
export async function readSourceLines(
  binary: Binary,
  files: FileAccess,
  monitor: Monitor,
): Promise<SourceLines> {
  const { count } = binary.symbols;
  const paths = new TextList();
  const file = new Uint32Array(count);
  const line = new Float64Array(count).fill(NaN);
  const inferred = new Uint8Array(count);
  const obstacle = await locate(
    binary,
    () => file.keys(),
    files,
    monitor,
    (row, path, number, doubt) => {
      inferred[row] = Number(doubt !== undefined);
      file[row] = paths.indexOf(path);
      line[row] = number || NaN;
    },
  );
  const fullPaths = pathsByName(paths.texts);
  for (let row = 0; row < count; row++) {
    const name = file[row] === 0 ? fileSymbolOf(binary, row) : '';
    if (name === '') continue;
    file[row] = paths.indexOf(fullPaths.get(name) ?? name);
    inferred[row] = Number(isUnsure(binary, row));
  }
  const warning =
    binary.debugImages.length > 0
      ? (obstacle.note ?? emptyPdbNote(binary, file))
      : missingDataNote(binary);
  return { files: paths.texts, file, line, inferred, warning: warning ?? null };
}

/** The source of one row, for which only a part of the debug data is read. */
export async function findSource(
  binary: Binary,
  row: number,
  files: FileAccess,
  monitor: Monitor,
): Promise<SourceAnswer> {
  const { symbols, debugImages } = binary;
  if (!(symbols.flags[row] & SymbolFlag.Defined)) {
    return { found: false, reason: 'not-covered', note: 'It is defined in another file.' };
  }
  let stated = undefined as SourceAnswer | undefined;
  const obstacle = await locate(
    binary,
    () => [row],
    files,
    monitor,
    (_row, file, line, doubt) => {
      const guess = doubt !== undefined && { inferred: true, note: doubt };
      stated = { found: true, file, line: line || null, ...guess };
    },
  );
  if (stated) return { ...stated, ...(obstacle.note && { note: obstacle.note }) };
  const hasData = debugImages.some(({ member }) => member === symbols.member[row]);
  const note = hasData ? (obstacle.note ?? notDescribedNote(binary, row)) : missingDataNote(binary);
  const file = fileSymbolOf(binary, row);
  if (file !== '' && !OBJECT_FILE.test(file)) {
    return {
      found: true,
      file,
      line: null,
      note,
      ...(isUnsure(binary, row) && { inferred: true }),
    };
  }
  const reason = !hasData ? 'no-debug-data' : obstacle.isDamage ? 'damaged' : 'not-covered';
  return { found: false, reason, note };
}

/** `doubt` says why a place is a guess. Where there is both, DWARF overrules a PDB. */
async function locate(
  binary: Binary,
  rows: () => Iterable<number>,
  files: FileAccess,
  monitor: Monitor,
  found: (row: number, file: string, line: number, doubt: string | undefined) => void,
): Promise<{ note?: string; isDamage: boolean }> {
  const progress = (fraction: number): void => monitor('Reading debug data', fraction);
  const fault = await locateInPdb(binary, rows(), files, {
    found: (row, file, line, doubt) => found(row, file, line, doubt && PDB_DOUBTS[doubt]),
    progress,
  });
  const debugImages = binary.debugImages.filter(({ pdb }) => !pdb);
  if (debugImages.length === 0) return { note: faultNote(fault), isDamage: fault !== null };
  const findings = await locateSymbols({ ...binary, debugImages }, rows(), files, {
    found: (row, file, line, isGuess) =>
      found(row, file, line, isGuess ? ONLY_DECLARED : undefined),
    progress,
  });
  const note = obstacleNote(findings) ?? faultNote(fault);
  return { note, isDamage: (findings.fault ?? fault) !== null };
}

/** GNU ld names an object that has no file symbol. That tells whose it is, but is no source. */
const OBJECT_FILE = /\.o(?:bj)?$/i;

/** rustc's file symbols name its codegen units, such as `app.1f3a-cgu.0`, which are no files. */
export function fileSymbolOf({ symbols, sourceFiles }: Binary, row: number): string {
  const name = sourceFiles[symbols.sourceFile[row]];
  return /\.[a-z][a-z\d+]{0,5}$/i.test(name) && !name.endsWith('.rcgu.o') ? name : '';
}

function isUnsure({ symbols }: Binary, row: number): boolean {
  return (symbols.flags[row] & SymbolFlag.FileUnsure) !== 0;
}

/** A file symbol is mostly a bare name. Where just one path ends in it, both are one file. */
function pathsByName(paths: readonly string[]): Map<string, string> {
  const byName = new Map<string, string>();
  for (const path of paths) {
    const name = fileName(path);
    byName.set(name, byName.has(name) ? name : path);
  }
  return byName;
}
