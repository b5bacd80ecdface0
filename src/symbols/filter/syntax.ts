// Splits a filter into terms. What a term means is decided in parse.ts.

/** One of a field's values: literal parts, with any text allowed between them (`*`). */
export interface Pattern {
  readonly parts: readonly string[];
  readonly quoted: boolean;
  readonly start: number;
}

export type Operator = ':' | '=' | '<' | '<=' | '>' | '>=';

export type Body =
  | { readonly form: 'text'; readonly text: string }
  | { readonly form: 'regex'; readonly source: string; readonly flags: string }
  | {
      readonly form: 'field';
      readonly field: string;
      readonly operator: Operator;
      readonly patterns: readonly Pattern[];
    };

export type Token = Body & {
  readonly start: number;
  readonly end: number;
  readonly negated: boolean;
  /** What is missing, when a quotation or regular expression runs to the end of the filter. */
  readonly unclosed: '"' | '/' | null;
};

/** `name:` or `name>`, but not the `::` of a path. */
const FIELD_START = /([A-Za-z]+)(:(?!:)|<=|>=|[<>=])/y;
const REGEX_BODY = /\/((?:[^\\/[]|\\.|\[(?:[^\\\]]|\\.)*\])*)\/(\S*)/y;
const SPACE = /\s/;

export function tokenize(filter: string): Token[] {
  return new Tokenizer(filter).tokens();
}

/** Quotes `text` so that it reads back as itself. */
export function quote(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

class Tokenizer {
  private at = 0;
  private unclosed: Token['unclosed'] = null;

  constructor(private readonly filter: string) {}

  tokens(): Token[] {
    const { filter } = this;
    const tokens: Token[] = [];
    for (;;) {
      while (this.at < filter.length && SPACE.test(filter[this.at])) this.at++;
      if (this.at === filter.length) return tokens;
      const start = this.at;
      // `-[` starts an Objective-C method.
      const negated = /^-[^\s[]/.test(filter.slice(start, start + 2));
      if (negated) this.at++;
      const body = this.regex() ?? this.field() ?? this.text();
      tokens.push({ ...body, start, end: this.at, negated, unclosed: this.unclosed });
    }
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.filter);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  private regex(): Body | undefined {
    if (this.filter[this.at] !== '/') return undefined;
    const match = this.match(REGEX_BODY);
    if (match) return { form: 'regex', source: match[1], flags: match[2] };
    this.unclosed = '/';
    this.at = this.filter.length;
    return { form: 'regex', source: '', flags: '' };
  }

  private field(): Body | undefined {
    const match = this.match(FIELD_START);
    if (!match) return undefined;
    const patterns = [this.pattern(true)];
    while (this.filter[this.at] === ',') {
      this.at++;
      patterns.push(this.pattern(true));
    }
    return { form: 'field', field: match[1], operator: match[2] as Operator, patterns };
  }

  private text(): Body {
    return { form: 'text', text: this.pattern(false).parts[0] };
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
    this.unclosed = '"';
    return text;
  }
}
