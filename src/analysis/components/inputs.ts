// Names the component of each of the linker's inputs.
import { fileName, TextList, type LinkInput } from '../../binary';
import type { SymbolTable } from '../../symbols';
import { cached } from '../../table';
import { dominantCrates } from './crates';
import {
  libraryOfFolders,
  OWN_CODE,
  packageOf,
  segmentsOf,
  sharedLength,
  tellingFolders,
} from './folders';
import { matchOf } from './guess/words';
import { STARTUP, type Known } from './known';
import { From, type Labels, type LinkRecord } from './model';
import { Votes } from './votes';

/** Up to this many, a program's own objects are components. More are grouped by target or folder. */
const FEW_OBJECTS = 32;
/** An object is a well-known library's if this share of its names are. */
const KNOWN_SHARE = 1 / 3;

const STARTUP_OBJECT =
  /^(?:[SMgr]?crt[01in]|crt(?:begin|end|fastmath)\w?|crt1-\w+|crt(?:at|m)\w+|(?:dll)?crt2|clang_rt\.crt\w+.*)\.o$/;
/** What link-time optimisation makes holds the code of many inputs. */
const LTO_OBJECT =
  /\.ltrans\d*\.|(?:^|\.)lto\.(?:o|obj|tmp)$|\.lto\.\d+\.o$|^lto\.tmp|\.thinlto\.o$|^ld-temp\.o$|^lto-llvm-/;
const TEMPORARY_OBJECT = /^cc[A-Za-z\d]{6}\.o$/;
/** rustc's `libserde-1a2b….rlib` and `app-1a2b….app.3c4d-cgu.0.rcgu.o`. */
const RUST_FILE = /^lib(\w+?)(?:-[\da-f]{16})?\.rlib$|^(\w+?)(?:-[\da-f]{16})?\..*\.rcgu\.o$/;
/** The folders in which CMake, SwiftPM or Xcode, Meson, gyp and Bazel put a target's objects. */
const TARGET = /.*\/(?:([^/]+)\.(?:dir|build|p)|(?:obj\.target|_objs)\/([^/]+))\//;

interface InputNames {
  /** For each input; 0 where the record does not tell, or other evidence may tell more. */
  readonly component: Uint32Array;
  /** What to call such an input when there is no other evidence. */
  readonly lastResort: readonly string[];
}

export function nameInputs(
  table: SymbolTable,
  record: LinkRecord,
  known: Known,
  labels: Labels,
): InputNames {
  const { inputs, inputOfRow } = record;
  if (inputs.length === 1) return { component: new Uint32Array(1), lastResort: [''] };
  const isArchive = table.binary.format === 'archive';
  const paths = new TextList();
  const libraryOfInput = inputs.map(({ library }) => paths.indexOf(library));
  const crates = dominantCrates(
    table,
    labels,
    inputOfRow.map((input) => libraryOfInput[input]),
  );
  const isOwn = ({ library, object }: LinkInput): boolean =>
    library === '' &&
    object !== '' &&
    !STARTUP_OBJECT.test(fileName(object)) &&
    !RUST_FILE.test(fileName(object));
  const own = inputs.filter(isOwn).map(({ object }) => segmentsOf(object).slice(0, -1));
  const root = sharedLength(own);
  const libraries = new Map<string, string>();
  const lastResort = inputs.map(() => '');

  const nameOf = ({ library, object }: LinkInput, index: number): string => {
    const file = fileName(object);
    if (isArchive) return crateOfFile(file) || file;
    if (library !== '')
      return cached(libraries, library, () =>
        nameLibrary(library, known, crates.get(libraryOfInput[index]) ?? ''),
      );
    if (file === '' || LTO_OBJECT.test(file)) return '';
    if (STARTUP_OBJECT.test(file)) return STARTUP;
    if (RUST_FILE.test(file)) return crateOfFile(file);
    const path = `/${segmentsOf(object).join('/')}`;
    const [, target = '', other = ''] = TARGET.exec(path) ?? [];
    // A Swift module's objects go with its symbols.
    if (path.includes(`/${target}.build/`) && file.endsWith('.swift.o')) return target;
    if (own.length <= FEW_OBJECTS && !TEMPORARY_OBJECT.test(file)) return stableName(file);
    const folders = segmentsOf(object).slice(root, -1);
    const name =
      packageOf(`${folders.join('/')}/${file}`, known) || libraryOfFolders(folders, known);
    if (name || path.includes(`/${target}.build/`)) return name || target;
    lastResort[index] = target || other || tellingFolders(folders) || OWN_CODE;
    return '';
  };
  return {
    component: Uint32Array.from(inputs, (input, index) =>
      labels.names.indexOf(nameOf(input, index)),
    ),
    lastResort,
  };
}

function crateOfFile(file: string): string {
  const match = RUST_FILE.exec(file);
  return match ? (match[1] ?? match[2]) : '';
}

function nameLibrary(path: string, known: Known, dominantCrate: string): string {
  const file = fileName(path);
  const crate = crateOfFile(file);
  // What has no crate in a `-sys` crate is the C library that it bundles.
  if (crate) return (crate.endsWith('_sys') && known.ofFile(crate)) || crate;
  return (
    known.ofFile(file.replace(/\.(?:a|lib)$/i, '')) ||
    dominantCrate ||
    file.replace(/-[\da-f]{16}(?=\.)/, '')
  );
}

/** Without what ThinLTO puts before a name, and what clang puts into that of a temporary file. */
function stableName(file: string): string {
  return file.replace(/^.*?\.lto\./, '').replace(/-[\da-f]{6}(?=\.o$)/, '');
}

/** Objects that neither their folder nor their source has placed: each stays in one piece. */
export function labelRemainingInputs(
  table: SymbolTable,
  { inputOfRow }: LinkRecord,
  { lastResort }: InputNames,
  known: Known,
  labels: Labels,
): void {
  const rowsOf = new Map<number, number[]>();
  for (let row = 0; row < table.count; row++) {
    if (lastResort[inputOfRow[row]]) cached(rowsOf, inputOfRow[row], () => []).push(row);
  }
  for (const [input, rows] of rowsOf) {
    const free = rows.filter((row) => labels.component[row] === 0);
    const giveAll = (component: number, from: From): void =>
      free.forEach((row) => labels.give(row, component, from));
    const sourced = rows.find((row) => labels.from[row] === From.Source);
    if (sourced !== undefined) giveAll(labels.component[sourced], From.Source);
    const votes = new Votes();
    for (const row of free) {
      const match = matchOf(table.binary.symbols, row, known);
      if (match && !match.isWeak) votes.add(labels.names.indexOf(match.library));
    }
    if (votes.most > 1 && votes.most >= KNOWN_SHARE * free.length)
      giveAll(votes.winner, From.Guess);
    giveAll(labels.names.indexOf(lastResort[input]), From.Link);
  }
}
