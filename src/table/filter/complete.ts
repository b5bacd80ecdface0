import { formatCount } from '../../text';
import type { Table } from '../table';
import { findField } from '../schema';
import { vocabularyOf } from './parse';
import { tokenize, type Token } from './syntax';
import { writeValue } from './write';

export interface Completion {
  /** Replaces the filter's text from `start` to `end`. */
  readonly start: number;
  readonly end: number;
  readonly text: string;
  readonly label: string;
  readonly detail: string;
}

const MAX_VALUES = 30;

/** Field names, or a field's most common values, for the term that ends at the cursor. */
export function completeFilter(table: Table, filter: string, cursor: number): Completion[] {
  const last = tokenize(filter.slice(0, cursor), vocabularyOf(table.schema)).at(-1);
  const token = last?.end === cursor ? last : undefined;
  if (!token) return fieldNames(table, '', cursor, cursor);
  if (token.form === 'field') return fieldValues(table, token);
  const start = token.start + (token.negated ? 1 : 0);
  return token.form === 'text' ? fieldNames(table, filter.slice(start, cursor), start, cursor) : [];
}

function fieldNames(table: Table, typed: string, start: number, end: number): Completion[] {
  return Object.keys(table.schema.fields)
    .filter((name) => name.toLowerCase().startsWith(typed.toLowerCase()))
    .map((name) => {
      const { type, description } = table.schema.fields[name];
      const text = name + (type === 'string' || type === 'boolean' ? ':' : '>');
      return { start, end, text, label: text, detail: description };
    });
}

function fieldValues(table: Table, token: Extract<Token, { form: 'field' }>): Completion[] {
  const field = findField(token.field, table.schema.fields);
  const { parts, start } = token.patterns[token.patterns.length - 1];
  if (!field || parts.length > 1 || !isListable(table, field)) return [];
  const { ids, dictionary } = table.categories(field);
  const counts = new Uint32Array(dictionary.count);
  for (let row = 0; row < table.count; row++) counts[ids[row]]++;
  const typed = parts[0].toLowerCase();
  const matches: number[] = [];
  counts.forEach((count, id) => {
    const head = count > 0 && String(dictionary.value(id)).slice(0, typed.length);
    if (head !== false && head.toLowerCase() === typed) matches.push(id);
  });
  return matches
    .sort((a, b) => counts[b] - counts[a])
    .slice(0, MAX_VALUES)
    .map((id) => ({
      start,
      end: token.end,
      text: writeValue(dictionary.value(id)),
      label: String(dictionary.value(id)),
      detail: formatCount(counts[id]),
    }));
}

function isListable(table: Table, field: string): boolean {
  if (table.schema.searched.includes(field)) return false;
  return table.isLoaded(field) && table.column(field).shape === 'category';
}
