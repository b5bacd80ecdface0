// All about one line of a table.
import {
  changeOf,
  fieldsOf,
  PartDiff,
  PartTable,
  type PieceTable,
  readLiteral,
  type FieldValues,
  type PartName,
  type Program,
} from '../analysis';
import { Part, PARTS } from '../binary';
import type { Details, Params, PartLine, SourceAnswer } from '../protocol';
import { aliasesOf, DiffTable, isAmbiguousLegacyName } from '../symbols';
import { totalsOf } from '../table';
import { ownersOf } from './owner-table';
import type { Session } from './session';
import { waitFor, type Waiting } from './waiting';

const MAX_ALIASES = 100;
const MOST_PARTS = 40;
const LITERAL_BYTES = 96;

function gone(): Error {
  return new Error('That symbol is no longer in the table.');
}

export function* details(session: Session, params: Params<'details'>): Waiting<Details> {
  const { row } = params;
  const { table } = yield* session.views(params);
  const owners = ownersOf(table);
  const pieces = table.owners && Uint32Array.from(placesOf(table.owners.ids, row));
  const hasOwner = row >= 0 && row < owners.count;
  if (!hasOwner && !pieces?.length) throw gone();
  const [from, at] = hasOwner ? [owners, row] : [table, pieces![0]];
  const fields = fieldsOf(from.schema).filter((field) => from.isLoaded(field));
  const values: Partial<FieldValues> = Object.fromEntries(
    fields.map((field) => [field, from.peek(field, at)]),
  );
  if (pieces && (table instanceof PartDiff || !hasOwner)) {
    const { size, before, after } = totalsOf(table, pieces);
    Object.assign(
      values,
      before === undefined
        ? { size, counted: null, flash: null, ram: null }
        : { before, after, delta: size, change: changeOf(before, after!) },
    );
  }

  const program = session.symbols;
  const isSymbol = hasOwner && owners === program;
  const aliases = isSymbol ? aliasesOf(program.binary, row) : [];
  let parts: PartLine[] = [];
  if (table instanceof PartDiff) {
    parts = Array.from(pieces!, (piece) => ({
      part: table.value('part', piece) as PartName,
      section: table.value('section', piece),
      size: table.amounts[piece],
      text: null,
    }));
  } else if (isSymbol && program.hasFound('parts')) {
    parts = yield* partLines(program, placesOf(program.found('parts').owner, row));
  } else if (table instanceof PartTable) {
    parts = yield* partLines(
      program,
      Array.from(pieces!).flatMap((piece) => table.entryOf(piece) ?? []),
    );
  }
  const instantiation = isSymbol ? (yield* session.instantiations([row])).get(row) : undefined;
  return {
    values,
    label: (!hasOwner && (table as PieceTable).labelOf(at)) || null,
    instantiation: instantiation ?? null,
    isAmbiguous: isSymbol && instantiation === undefined && isAmbiguousLegacyName(program, row),
    parts: parts.slice(0, MOST_PARTS),
    partCount: parts.length,
    aliases: aliases
      .slice(0, MAX_ALIASES)
      .map((alias) => ({ row: alias, ...program.record(alias, ['demangled', 'counted']) })),
    aliasCount: aliases.length,
    failure: hasOwner ? owners.names.failure(row) : null,
  };
}

function placesOf(ids: Uint32Array | Int32Array, id: number): number[] {
  const places = [];
  for (let at = -1; (at = ids.indexOf(id, at + 1)) >= 0;) places.push(at);
  return places;
}

/** Largest first. Only those that will show have their text read. */
function* partLines(program: Program, entries: number[]): Waiting<PartLine[]> {
  const parts = program.found('parts');
  const lines: PartLine[] = [];
  for (const entry of entries.sort((a, b) => parts.size[b] - parts.size[a])) {
    const hasText = parts.part[entry] === Part.Literal && lines.length < MOST_PARTS;
    // The file may have been replaced since, which a reload is about to show.
    const bytes = hasText
      ? yield* waitFor(() =>
          readLiteral(program, parts, entry, LITERAL_BYTES).catch(() => undefined),
        )
      : undefined;
    lines.push({
      part: PARTS[parts.part[entry]],
      section: program.binary.sections[parts.section[entry]]?.name ?? null,
      size: parts.size[entry],
      text: bytes ? literalText(bytes, parts.size[entry]) : null,
    });
  }
  return lines;
}

/** In quotes if it reads as text, and else in hexadecimal. */
function literalText(bytes: Uint8Array, size: number): string {
  const text = new TextDecoder().decode(bytes, { stream: true }).replace(/\0+$/, '');
  const odd = text.replace(/[\p{L}\p{N}\p{P}\p{Zs}\t\n\r$+<=>^`|~]/gu, '').length;
  if (text.length > 0 && odd * 8 <= text.length)
    return `"${text}"${size > bytes.length ? '…' : ''}`;
  const shown = Array.from(bytes.subarray(0, 16), (byte) => byte.toString(16).padStart(2, '0'));
  return `${shown.join(' ')}${size > shown.length ? ' …' : ''}`;
}

export function* source(session: Session, params: Params<'source'>): Waiting<SourceAnswer> {
  const owners = ownersOf((yield* session.views(params)).table);
  if (params.row >= owners.count && params.measure && params.measure !== 'symbols') {
    return { found: false, reason: 'not-covered', note: 'These bytes belong to no symbol.' };
  }
  if (!(params.row >= 0 && params.row < owners.count)) throw gone();
  const origin = owners instanceof DiffTable ? owners.origins[params.row] : undefined;
  const { table, row } = origin ?? { table: session.symbols, row: params.row };
  return yield* waitFor(() => table.sourceOf(row));
}
