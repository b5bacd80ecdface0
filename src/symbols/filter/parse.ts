// Gives the terms of a filter their meaning, or a reason why they have none.
import { LANGUAGES, SYMBOL_KINDS, VARIANTS } from '../../demangle/core/facts';
import { ALL_FIELDS, FIELDS, type FieldName } from '../fields';
import { parseSize } from '../format';
import { tokenize, type Operator, type Pattern, type Token, type Vocabulary } from './syntax';

/** Characters in a filter. */
const MAX_LENGTH = 16_384;

export type Comparison = Exclude<Operator, ':' | '!='>;

export type Condition =
  | {
      readonly test: 'text';
      readonly text: string;
      readonly quoted: boolean;
      readonly pattern: RegExp;
    }
  | { readonly test: 'regex'; readonly pattern: RegExp }
  /** Any of the globs, each given as its literal parts. Null stands for no value. */
  | {
      readonly test: 'match';
      readonly field: FieldName;
      readonly globs: readonly (readonly string[] | null)[];
    }
  | {
      readonly test: 'compare';
      readonly field: FieldName;
      readonly comparison: Comparison;
      readonly bounds: readonly (number | bigint | null)[];
    };

export type Term = Condition & { readonly negated: boolean; readonly source: string };

/** A term that is ignored, and why. Offsets are into the filter's text. */
export interface FilterProblem {
  readonly start: number;
  readonly end: number;
  readonly reason: string;
}

export interface Filter {
  readonly terms: readonly Term[];
  readonly problems: readonly FilterProblem[];
  /** The fields that the terms name. */
  readonly fields: readonly FieldName[];
}

const BOOLEANS = ['true', 'false'];

/** For these fields any other value is a slip, not an empty result. */
const CLOSED_VALUES: Partial<Record<FieldName, readonly (string | null)[]>> = {
  language: LANGUAGES,
  kind: SYMBOL_KINDS,
  variant: VARIANTS,
  binding: ['local', 'global', 'weak'],
  change: ['added', 'removed', 'grown', 'shrunk'],
};

export function parseFilter(text: string, fields: readonly FieldName[]): Filter {
  if (text.length > MAX_LENGTH) {
    const reason = `A filter can be at most ${MAX_LENGTH} characters long.`;
    return { terms: [], problems: [{ start: 0, end: text.length, reason }], fields: [] };
  }
  const terms: Term[] = [];
  const problems: FilterProblem[] = [];
  for (const token of tokenize(text, vocabulary)) {
    const { start, end } = token;
    const negated = token.negated !== (token.form === 'field' && token.operator === '!=');
    const source = text.slice(start, end);
    const condition = interpret(token, fields);
    if (typeof condition === 'string') problems.push({ start, end, reason: condition });
    else terms.push({ ...condition, negated, source });
  }
  return {
    terms,
    problems,
    fields: terms.flatMap((term) => ('field' in term ? [term.field] : [])),
  };
}

export function findField(name: string, fields: readonly FieldName[]): FieldName | undefined {
  return fields.find((field) => field.toLowerCase() === name.toLowerCase());
}

function takesNumbers(field: FieldName): boolean {
  return FIELDS[field].type !== 'string' && FIELDS[field].type !== 'boolean';
}

/** Whether the field's values are not from a fixed list. */
export function takesAnyText(field: FieldName): boolean {
  return FIELDS[field].type === 'string' && !CLOSED_VALUES[field];
}

/** Of any table, so that a filter splits into the same terms for symbols and for a diff. */
export const vocabulary: Vocabulary = (word) => {
  const field = findField(word, ALL_FIELDS);
  return field && (takesNumbers(field) ? 'number' : 'text');
};

/** A condition, or the reason why there is none. */
function interpret(token: Token, fields: readonly FieldName[]): Condition | string {
  if (token.form === 'refused') return token.reason;
  if (token.form === 'text') return textCondition(token.text, token.quoted);
  if (token.form === 'regex') return regexCondition(token.source, token.flags);
  const field = findField(token.field, fields);
  const { operator, patterns } = token;
  if (!field) return unknownField(token.field, fields);
  if (patterns.some(({ parts, quoted }) => !quoted && parts.length === 1 && parts[0] === '')) {
    return `A value for ${field} is missing.`;
  }
  if (takesNumbers(field)) return compareCondition(field, operator, patterns);
  if (/[<>]/.test(operator)) return `${field} is not a number, so use ${field}:value.`;
  return matchCondition(field, patterns);
}

function unknownField(word: string, fields: readonly FieldName[]): string {
  if (!vocabulary(word)) {
    return `There is no field "${word}". To search for this text, put it in quotes.`;
  }
  if (!fields.includes('delta')) return `There is no field "${word}" outside a diff.`;
  return `There is no field "${word}" in a diff, whose amounts are before, after and delta.`;
}

function textCondition(text: string, quoted: boolean): Condition {
  const pattern = new RegExp(text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'gi');
  return { test: 'text', text, quoted, pattern };
}

function regexCondition(source: string, flags: string): Condition | string {
  if (!/^[isu]*$/.test(flags))
    return `"${flags}" after a regular expression is not a flag such as i.`;
  try {
    return { test: 'regex', pattern: new RegExp(source, flags) };
  } catch (error) {
    const cause = (error as Error).message.split(': ').at(-1);
    return `The regular expression is not valid: ${cause?.toLowerCase()}.`;
  }
}

function isNull({ parts, quoted }: Pattern): boolean {
  return !quoted && parts.length === 1 && parts[0] === 'null';
}

function matchCondition(field: FieldName, patterns: readonly Pattern[]): Condition | string {
  const allowed = FIELDS[field].type === 'boolean' ? BOOLEANS : CLOSED_VALUES[field];
  const globs = patterns.map((pattern) => {
    if (isNull(pattern)) return null;
    return allowed ? pattern.parts.map((part) => part.toLowerCase()) : pattern.parts;
  });
  const slip = allowed && globs.find((glob) => glob?.length === 1 && !allowed.includes(glob[0]));
  if (!slip) return { test: 'match', field, globs };
  return `"${slip[0]}" is not a value of ${field}. Use one of: ${allowed.filter(Boolean).join(', ')}.`;
}

function compareCondition(
  field: FieldName,
  operator: Operator,
  patterns: readonly Pattern[],
): Condition | string {
  const comparison = operator === ':' || operator === '!=' ? '=' : operator;
  if (comparison !== '=' && patterns.length > 1) return `${comparison} takes one number.`;
  if (patterns.slice(1).some(({ parts }) => /^0\d\d$/.test(parts[0]))) {
    return 'A comma separates values. Write the number without one.';
  }
  const bounds: (number | bigint | null)[] = [];
  for (const pattern of patterns) {
    const text = pattern.parts.join('*');
    const isAddress = FIELDS[field].type === 'address' && /^(0x[0-9a-f]+|\d+)$/i.test(text);
    const bound = isAddress ? BigInt(text) : parseSize(text);
    if (bound !== undefined) bounds.push(bound);
    else if (comparison === '=' && isNull(pattern)) bounds.push(null);
    else return `"${text}" is not a number such as 512, 4k, 1.5M or 0x200.`;
  }
  return { test: 'compare', field, comparison, bounds };
}
