// The library `symscope/symbols`.
import { isFieldName, isMeasure, PartTable, type Measure } from '../analysis';
import { openTable } from './open';
import { allSymbols, type SymbolField, type Symbols } from './selection';

export type { Comparison, SymbolField, SymbolInfo, Symbols } from './selection';

export interface ReadOptions {
  /** The slice of a universal file, such as `arm64`. */
  readonly arch?: string;
  /** The path of a separate debug file. */
  readonly debugFile?: string;
  /** Also read the debug data, for the fields `file`, `directory` and `line`. */
  readonly source?: boolean;
  /** More fields to work out, such as `component` or `retained`. */
  readonly fields?: readonly SymbolField[];
  /** With any but `symbols`, the rows are parts. A part with no owner has null for its owner's fields. */
  readonly measure?: Measure;
  /** The paths of a linker map and a linker script that are not beside the binary. */
  readonly map?: string;
  readonly linkerScript?: string;
}

/** Reads a binary from a path or from memory. It rejects with an error that names the cause. */
export async function readSymbols(
  file: string | Uint8Array,
  options: ReadOptions = {},
): Promise<Symbols> {
  const { fields = [], measure = 'symbols' } = options;
  const unknown = fields.find((field) => !isFieldName(field));
  if (unknown !== undefined) throw new TypeError(`Symbols have no field "${unknown}".`);
  if (!isMeasure(measure)) throw new TypeError(`"${measure}" is not a measure.`);
  const program = await (typeof file === 'string'
    ? openTable(file, options)
    : openTable('binary', options, file));
  await program.load(options.source ? ['file', ...fields] : fields);
  if (options.map !== undefined) await program.find('components');
  if (measure === 'symbols') return allSymbols({ table: program, program, more: fields });
  return allSymbols({
    table: await PartTable.of(program, measure),
    program,
    more: [...fields, 'part'],
  });
}
