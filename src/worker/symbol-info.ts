// Symbols by their names.
import type { Answer, Params } from '../protocol';
import { findRow } from '../symbols';
import { malformedRows } from './census';
import type { Session } from './session';
import type { Waiting } from './waiting';

export function* find(session: Session, { name }: Params<'find'>): Waiting<Answer<'find'>> {
  const { table } = yield* session.views({ baseline: null });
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
