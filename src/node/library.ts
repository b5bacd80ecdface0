// The library `symscope/symbols`.
import { openTable } from './open';
import { allSymbols, type Symbols } from './selection';

export type { Comparison, SymbolField, SymbolInfo, Symbols } from './selection';

export interface ReadOptions {
  /** The slice of a universal file, such as `arm64`. */
  readonly arch?: string;
  /** The path of a separate debug file. */
  readonly debugFile?: string;
  /** Also read the debug data, for the fields `file`, `directory` and `line`. */
  readonly source?: boolean;
}

/** Reads a binary from a path or from memory. It rejects with an error that names the cause. */
export async function readSymbols(
  file: string | Uint8Array,
  options: ReadOptions = {},
): Promise<Symbols> {
  const table = await (typeof file === 'string'
    ? openTable(file, options)
    : openTable('binary', options, file));
  if (options.source) await table.loadSource();
  return allSymbols(table);
}
