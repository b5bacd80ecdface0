// Splits a filter into terms. What a term means is decided in parse.ts.
import { CONNECTIVE, FOREIGN_QUOTATION, FOREIGN_VALUE, refusalAt } from './habits';

/** One of a field's values: literal parts, with any text allowed between them (`*`). */
export interface Pattern {
  readonly parts: readonly string[];
  readonly quoted: boolean;
  readonly start: number;
}

export type Operator = ':' | '=' | '!=' | '<' | '<=' | '>' | '>=';

export type Body =
  | { readonly form: 'text'; readonly text: string; readonly quoted: boolean }
  | { readonly form: 'regex'; readonly source: string; readonly flags: string }
  | {
      readonly form: 'field';
      readonly field: string;
      readonly operator: Operator;
      readonly patterns: readonly Pattern[];
    }
  | { readonly form: 'refused'; readonly reason: string };

export type Token = Body & {
  readonly start: number;
  readonly end: number;
  readonly negated: boolean;
};

/** Tells a field that takes numbers from one that takes text, and both from any other word. */
export type Vocabulary = (word: string) => 'number' | 'text' | undefined;

/** `name:` or `name >`, but not the `::` of a path. */
const FIELD_START = /([A-Za-z]+)\s*(:(?!:)|[<>!=]=|[<>=≠≤≥])/y;
const SPELLINGS: Partial<Record<string, Operator>> = { '==': '=', '≠': '!=', '≤': '<=', '≥': '>=' };
/** After any other word, these make it a misspelt field. `vector<int>` and `std:` are text. */
const ATTEMPTED_VALUES: Partial<Record<Operator, RegExp>> = {
  ':': /\S/y,
  '=': /\s*["'“‘]?[\w.*/-][\w.*/:,-]*["'”’]?(?!\S)/y,
};
const ATTEMPTED_NUMBER = /\s*[-+]?\d[\w.]*(?!\S)/y;
/** A unit or a group of digits that a space parts from its number. */
const REST_OF_NUMBER = /\s+(?:[kmg](?:i?b)?|b|bytes?|\d{3})(?![^\s,])/iy;
const REGEX_BODY = /\/((?:[^\\/[]|\\.|\[(?:[^\\\]]|\\.)*\])*)\/(\S*)/y;
/** `-[` starts an Objective-C method. Word processors turn a hyphen into a dash. */
const MINUS = /[-–—−](?=[^\s[])/y;
const COMMA = /\s*,/y;
const SPACES = /\s*/y;
const SPACE = /\s/;

export function tokenize(filter: string, vocabulary: Vocabulary): Token[] {
  return new Tokenizer(filter, vocabulary).tokens();
}

/** Quotes `text` so that it reads back as itself. */
export function quote(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

function unclosed(mark: string): Body {
  return { form: 'refused', reason: `The closing ${mark} is missing.` };
}

class Tokenizer {
  private isUnclosed = false;
  /** Brackets that texts have opened, as a pasted signature does. */
  private depth = 0;

  constructor(
    private readonly filter: string,
    private readonly vocabulary: Vocabulary,
    private at = 0,
  ) {}

  tokens(): Token[] {
    const tokens: Token[] = [];
    while (this.match(SPACES) && this.at < this.filter.length) {
      const start = this.at;
      const joint = tokens.length > 0 && this.connective(tokens[tokens.length - 1]);
      if (joint === 'and') continue;
      if (joint) tokens.push({ ...joint, start, end: this.at, negated: false });
      else tokens.push(...this.term());
    }
    return tokens;
  }

  private peek(pattern: RegExp, at = this.at): RegExpExecArray | null {
    pattern.lastIndex = at;
    return pattern.exec(this.filter);
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    const match = this.peek(pattern);
    if (match) this.at += match[0].length;
    return match;
  }

  private startsField(at: number): boolean {
    const match = this.peek(FIELD_START, at + (this.peek(MINUS, at) ? 1 : 0));
    return match !== null && this.vocabulary(match[1]) !== undefined;
  }

  private connective(previous: Token): 'and' | Body | undefined {
    const match = this.peek(CONNECTIVE);
    if (!match) return undefined;
    const [{ length }, word] = match;
    const next = this.at + length;
    const isLast = next === this.filter.length;
    // At the end, `and` may be the start of `and_then`. Between two texts, `&&` is C++.
    if (isLast && word !== 'AND' && word !== 'OR') return undefined;
    if (word[0] === '&' && previous.form === 'text' && !this.startsField(next)) return undefined;
    this.at += word.length;
    if (isLast) return { form: 'refused', reason: `A term after ${word} is missing.` };
    if (/^[a&]/i.test(word)) return 'and';
    const reason =
      `There is no ${word}: every term must hold. ` +
      'For one of several values write kind:function,data, and for one of several texts /push|pop/.';
    return { form: 'refused', reason };
  }

  private term(): Token[] {
    const start = this.at;
    const negated = this.negation();
    const quotation = this.match(FOREIGN_QUOTATION);
    if (quotation) return this.insideQuotes(start, negated, quotation[0].length);
    const body = this.refusal() ?? this.regex() ?? this.field() ?? this.text();
    return [{ ...(this.isUnclosed ? unclosed('"') : body), start, end: this.at, negated }];
  }

  private negation(): boolean {
    if (this.match(MINUS)) return true;
    const word = this.peek(/(?:not\s+|!\s*)(?=\S)/iy)?.[0];
    if (!word || !(word.startsWith('NOT') || this.startsField(this.at + word.length))) return false;
    this.at += word.length;
    return !this.match(MINUS);
  }

  /** Such quotes were meant for a shell if they hold a filter, and else make one text. */
  private insideQuotes(start: number, negated: boolean, length: number): Token[] {
    const { filter, vocabulary, at: end } = this;
    const [from, to] = [end - length + 1, end - 1];
    const inner = new Tokenizer(filter.slice(0, to), vocabulary, from).tokens();
    if (inner.every((token) => token.form === 'text' && !token.negated && !token.quoted)) {
      return [{ form: 'text', text: filter.slice(from, to), quoted: false, start, end, negated }];
    }
    if (!negated) return inner;
    if (inner.length === 1) return [{ ...inner[0], start, end, negated: !inner[0].negated }];
    return [{ form: 'refused', reason: 'Put - before each term to exclude.', start, end, negated }];
  }

  private refusal(): Body | undefined {
    const refusal = refusalAt(this.filter, this.at, (word) => !!this.vocabulary(word));
    if (!refusal) return undefined;
    this.at = refusal.end;
    return { form: 'refused', reason: refusal.reason };
  }

  private regex(): Body | undefined {
    if (this.filter[this.at] !== '/') return undefined;
    const match = this.match(REGEX_BODY);
    if (match) return { form: 'regex', source: match[1], flags: match[2] };
    this.at = this.filter.length;
    return unclosed('/');
  }

  private field(): Body | undefined {
    const match = this.peek(FIELD_START);
    if (!match) return undefined;
    const [{ length }, field, written] = match;
    const operator = SPELLINGS[written] ?? (written as Operator);
    // In `f(at: Int, name: String)`, `name:` is a label.
    const isSpaced = SPACE.test(this.filter.slice(this.at, this.at + length + 1));
    if (isSpaced && this.depth > 0 && this.filter.includes(')', this.at)) return undefined;
    const takes = this.vocabulary(field);
    if (!takes) {
      const value = ATTEMPTED_VALUES[operator === '!=' ? '=' : operator] ?? ATTEMPTED_NUMBER;
      if (field === 'operator' || !this.peek(value, this.at + length)) return undefined;
    }
    this.at += length;
    const patterns = [];
    do patterns.push(this.value(takes === 'number'));
    while (this.match(COMMA));
    return { form: 'field', field, operator, patterns };
  }

  private value(isNumber: boolean): Pattern {
    const next = this.at + this.peek(SPACES)![0].length;
    const startsTerm = this.startsField(next) || (!isNumber && this.peek(MINUS, next));
    if (!startsTerm) this.at = next;
    const start = this.at;
    const foreign = this.match(FOREIGN_VALUE);
    if (foreign) return { parts: foreign[0].slice(1, -1).split('*'), quoted: true, start };
    const pattern = this.pattern(true);
    const rest = isNumber && this.match(REST_OF_NUMBER);
    return rest ? { ...pattern, parts: [pattern.parts.join('*') + rest[0]] } : pattern;
  }

  private text(): Body {
    const { parts, quoted } = this.pattern(false);
    if (!quoted) this.depth += parts[0].split('(').length - parts[0].split(')').length;
    return { form: 'text', text: parts[0], quoted };
  }

  private pattern(inField: boolean): Pattern {
    const { filter, at: start } = this;
    const parts = [''];
    let quoted = false;
    while (this.at < filter.length && !SPACE.test(filter[this.at])) {
      const char = filter[this.at];
      if (inField && char === ',') break;
      this.at++;
      if (char === '"') quoted = true;
      if (inField && char === '*') parts.push('');
      else parts[parts.length - 1] += char === '"' ? this.quotation() : char;
    }
    return { parts, quoted, start };
  }

  /** After the opening quote. A backslash escapes only a quote or itself. */
  private quotation(): string {
    const { filter } = this;
    let text = '';
    while (this.at < filter.length) {
      const char = filter[this.at++];
      if (char === '"') return text;
      const escapes = char === '\\' && (filter[this.at] === '"' || filter[this.at] === '\\');
      text += escapes ? filter[this.at++] : char;
    }
    this.isUnclosed = true;
    return text;
  }
}
