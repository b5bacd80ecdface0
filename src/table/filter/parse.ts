// Gives the terms of a filter their meaning, or a reason why they have none.
import { parseSize } from '../../text';
import { findField, type Field, type Schema } from '../schema';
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
      readonly field: string;
      readonly globs: readonly (readonly string[] | null)[];
    }
  | {
      readonly test: 'compare';
      readonly field: string;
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
  readonly fields: readonly string[];
}

const BOOLEANS = ['true', 'false'];

export function parseFilter(text: string, schema: Schema): Filter {
  if (text.length > MAX_LENGTH) {
    const reason = `A filter can be at most ${MAX_LENGTH} characters long.`;
    return { terms: [], problems: [{ start: 0, end: text.length, reason }], fields: [] };
  }
  const terms: Term[] = [];
  const problems: FilterProblem[] = [];
  for (const token of tokenize(text, vocabularyOf(schema))) {
    const { start, end } = token;
    const negated = token.negated !== (token.form === 'field' && token.operator === '!=');
    const source = text.slice(start, end);
    const condition = interpret(token, schema);
    if (typeof condition === 'string') problems.push({ start, end, reason: condition });
    else terms.push({ ...condition, negated, source });
  }
  return {
    terms,
    problems,
    fields: terms.flatMap((term) => ('field' in term ? [term.field] : [])),
  };
}

function takesNumbers({ type }: Field): boolean {
  return type !== 'string' && type !== 'boolean';
}

export function vocabularyOf({ related }: Schema): Vocabulary {
  return (word) => {
    const field = findField(word, related);
    return field ? (takesNumbers(related[field]) ? 'number' : 'text') : undefined;
  };
}

/** A condition, or the reason why there is none. */
function interpret(token: Token, schema: Schema): Condition | string {
  if (token.form === 'refused') return token.reason;
  if (token.form === 'text') return textCondition(token.text, token.quoted);
  if (token.form === 'regex') return regexCondition(token.source, token.flags);
  const field = findField(token.field, schema.fields);
  const { operator, patterns } = token;
  if (!field) return unknownField(token.field, schema);
  if (patterns.some(({ parts, quoted }) => !quoted && parts.length === 1 && parts[0] === '')) {
    return `A value for ${field} is missing.`;
  }
  const about = schema.fields[field];
  if (takesNumbers(about)) return compareCondition(field, about, operator, patterns);
  if (/[<>]/.test(operator)) return `${field} is not a number, so use ${field}:value.`;
  return matchCondition(field, about, patterns);
}

function unknownField(word: string, schema: Schema): string {
  const field = findField(word, schema.related);
  if (field) return `There is no field "${word}" ${schema.whereNot(field)}.`;
  return `There is no field "${word}". To search for this text, put it in quotes.`;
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

function matchCondition(
  field: string,
  about: Field,
  patterns: readonly Pattern[],
): Condition | string {
  const allowed = about.type === 'boolean' ? BOOLEANS : about.values;
  const globs = patterns.map((pattern) => {
    if (isNull(pattern)) return null;
    return allowed ? pattern.parts.map((part) => part.toLowerCase()) : pattern.parts;
  });
  const slip = allowed && globs.find((glob) => glob?.length === 1 && !allowed.includes(glob[0]));
  if (!slip) return { test: 'match', field, globs };
  return `"${slip[0]}" is not a value of ${field}. Use one of: ${allowed.filter(Boolean).join(', ')}.`;
}

function compareCondition(
  field: string,
  about: Field,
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
    const isAddress = about.type === 'address' && /^(0x[0-9a-f]+|\d+)$/i.test(text);
    const bound = isAddress ? BigInt(text) : parseSize(text);
    if (bound !== undefined) bounds.push(bound);
    else if (comparison === '=' && isNull(pattern)) bounds.push(null);
    else return `"${text}" is not a number such as 512, 4k, 1.5M or 0x200.`;
  }
  return { test: 'compare', field, comparison, bounds };
}
