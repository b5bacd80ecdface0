// Rust's legacy names leave out generic arguments, so instantiations differ only in their hashes.
import { BinaryError, readSourceNames, SymbolFlag } from '../../binary';
import { cached, ByteInterner } from '../../table';
import type { SymbolTable } from '../symbol-table';
import type { NameList } from './list';

/** For an ambiguous name that the debug data does not explain. */
export const LEGACY_NAMES_NOTE =
  "Rust's legacy names leave out generic arguments. Build with -C symbol-mangling-version=v0, or with debug data, to tell instantiations apart.";

const HASH_DIGITS = 16;
const [LETTER_E, LETTER_H, DOT] = [0x45, 0x68, 0x2e];
/** A suffix such as `.llvm.123` is shorter than this. */
const LONGEST_SUFFIX = 64;

const ambiguous = new WeakMap<SymbolTable, Uint8Array>();
/** With '' for a row that the debug data does not name. */
const known = new WeakMap<SymbolTable, Map<number, string>>();

/** Whether another symbol has the row's legacy Rust name with a different hash. */
export function isAmbiguousLegacyName(table: SymbolTable, row: number): boolean {
  if (hashStart(table.names.list, row) < 0) return false;
  let marks = ambiguous.get(table);
  if (!marks) ambiguous.set(table, (marks = findAmbiguous(table.names.list)));
  return marks[row] === 1;
}

/**
 * The debug data's names for legacy Rust functions, such as `report<u32>` or `{closure#1}`. A row
 * has no entry when there is no such name, or when it would add nothing to the symbol's.
 */
export async function readInstantiations(
  table: SymbolTable,
  rows: Iterable<number>,
): Promise<Map<number, string>> {
  const { list } = table.names;
  const legacy = [...new Set(rows)].filter((row) => hashStart(list, row) >= 0);
  const names = known.get(table) ?? new Map<number, string>();
  known.set(table, names);
  const unread = legacy.filter((row) => !names.has(row));
  const read =
    unread.length > 0 && table.binary.debugImages.length > 0 && (await readNames(table, unread));
  if (read) for (const row of unread) names.set(row, read.get(row) ?? '');
  const telling = legacy.filter((row) => /[<#]/.test(names.get(row) ?? ''));
  return new Map(telling.map((row) => [row, names.get(row)!]));
}

/** Undefined while the file is gone or being written. */
async function readNames(
  table: SymbolTable,
  rows: number[],
): Promise<Map<number, string> | undefined> {
  const wanted = {
    rows,
    isNamed: (row: number, name: string) => name.includes(hashOf(table.names.list, row)),
    pause: () => table.monitor('Reading debug data', null),
  };
  try {
    return await table.withFiles((files) => readSourceNames(table.binary, files, wanted));
  } catch (error) {
    if (error instanceof BinaryError) return undefined;
    throw error;
  }
}

function findAmbiguous(list: NameList): Uint8Array {
  const paths = new ByteInterner();
  const pathOf = new Uint32Array(list.count);
  const firstHash = new Map<number, string>();
  const shared = new Set<number>();
  for (let row = 0; row < list.count; row++) {
    const end = list.flags[row] & SymbolFlag.Defined ? hashStart(list, row) : -1;
    if (end < 0) continue;
    const path = (pathOf[row] = paths.intern(list.names, list.nameStart[row], end));
    const hash = hashOf(list, row);
    if (cached(firstHash, path, () => hash) !== hash) shared.add(path);
  }
  return Uint8Array.from(pathOf, (path) => Number(shared.has(path)));
}

function hashOf(list: NameList, row: number): string {
  const start = hashStart(list, row);
  return String.fromCharCode(...list.names.subarray(start, start + HASH_DIGITS));
}

/**
 * Where the hash's digits start in `list.names`, or -1.
 * name := path `17h` hash `E` [`.` suffix] | path `::h` hash [`.` suffix], as wasm-ld writes it
 */
function hashStart({ names, nameStart, nameLength }: NameList, row: number): number {
  const start = nameStart[row];
  const end = start + nameLength[row];
  const earliest = Math.max(start + HASH_DIGITS + 4, end - LONGEST_SUFFIX);
  for (let stop = end; stop >= earliest; stop--) {
    if (stop < end && names[stop] !== DOT) continue;
    const isMangled = names[stop - 1] === LETTER_E;
    const at = stop - HASH_DIGITS - Number(isMangled);
    if (names[at - 1] !== LETTER_H) continue;
    const text = String.fromCharCode(...names.subarray(at - 3, at + HASH_DIGITS));
    if ((isMangled ? /^17h[\da-f]+$/ : /^::h[\da-f]+$/).test(text)) return at;
  }
  return -1;
}
