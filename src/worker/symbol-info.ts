// Questions about the open file as a whole, and about single symbols.
import type { Answer, Details, FileInfo, Params, SourceAnswer } from '../protocol';
import {
  aliasesOf,
  DiffTable,
  findRow,
  sectionBytes,
  type FieldName,
  summarizeSections,
  SymbolTable,
  type FieldValues,
} from '../symbols';
import { selectRows, type Rows } from '../table';
import type { Session } from './session';

const MAX_ALIASES = 100;

function malformedRows(table: SymbolTable): Rows {
  const { ids } = table.categories('malformed');
  return selectRows(table, table.all(), (row) => ids[row] === 1);
}

export function fileInfo({ symbols: table, previous }: Session): FileInfo {
  const { format, description, fileSize, architectures, architecture, debugFile, notices } =
    table.binary;
  return {
    format,
    description,
    fileSize,
    otherSliceBytes: table.binary.otherSliceBytes,
    symbolCount: table.count,
    malformedCount: malformedRows(table).length,
    hasCrates: table.categories('crate').dictionary.count > 1,
    architectures,
    architecture,
    debugFile,
    notices,
    sections: summarizeSections(table),
    growth: previous ? sectionBytes(table) - sectionBytes(previous) : null,
  };
}

function checkRow(session: Session, { baseline, row }: Params<'details'>): void {
  if (!(row >= 0 && row < session.table(baseline).count)) {
    throw new Error('That symbol is no longer in the table.');
  }
}

export function details(session: Session, params: Params<'details'>): Details {
  checkRow(session, params);
  const { row } = params;
  const table = session.table(params.baseline);
  const fields = (Object.keys(table.schema.fields) as FieldName[]).filter((field) =>
    table.isLoaded(field),
  );
  const aliases = table instanceof SymbolTable ? aliasesOf(table.binary, row) : [];
  return {
    values: Object.fromEntries(
      fields.map((field) => [field, table.peek(field, row)]),
    ) as Partial<FieldValues>,
    aliases: aliases
      .slice(0, MAX_ALIASES)
      .map((alias) => ({ row: alias, ...table.record(alias, ['demangled', 'counted']) })),
    aliasCount: aliases.length,
    failure: table.names.failure(row),
  };
}

export function source(session: Session, params: Params<'source'>): Promise<SourceAnswer> {
  checkRow(session, params);
  const table = session.table(params.baseline);
  const origin = table instanceof DiffTable ? table.origins[params.row] : undefined;
  return origin ? origin.table.sourceOf(origin.row) : session.symbols.sourceOf(params.row);
}

export function find({ symbols: table }: Session, { name }: Params<'find'>): Answer<'find'> {
  // `name@plt` and `name@@VERSION` stand for `name`, but MSVC's names hold `@` themselves.
  const bare = name.includes('?') ? name : name.split('@')[0];
  for (const spelling of new Set([name, bare, `_${bare}`, bare.replace(/^_/, '')])) {
    const row = findRow(table.names.list, spelling);
    if (row === undefined) continue;
    return {
      row,
      ...table.record(row, ['size', 'sizeInferred', 'sizeDoubtful', 'section', 'defined']),
    };
  }
  return null;
}

export function failures({ symbols }: Session, { limit }: Params<'failures'>): Answer<'failures'> {
  return Array.from(malformedRows(symbols).subarray(0, limit)).flatMap((row) => {
    const failure = symbols.names.failure(row);
    return failure ? [{ name: symbols.value('name', row), ...failure }] : [];
  });
}
