import { CALLED_ANNOTATIONS } from './words';
import { KcfiError } from './types';

const TOKEN =
  /\/\*[^]*?(?:\*\/|$)|\/\/.*|"(?:[^"\\\n]|\\.)*"?|\.\.\.|<<|>>|[\w$\u00a1-\uffff]+|\S/g;
const CLOSERS = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);

export function isIdentifier(token: string): boolean {
  return /^[a-z_$\u00a1-\uffff]/i.test(token);
}

/** A cursor over C's tokens. Past the end it gives empty strings. */
export class Tokens {
  private at = 0;

  constructor(private readonly tokens: readonly string[]) {}

  static of(text: string): Tokens {
    return new Tokens((text.match(TOKEN) ?? []).filter((token) => !/^\/[*/]/.test(token)));
  }

  get atEnd(): boolean {
    return this.at >= this.tokens.length;
  }

  peek(ahead = 0): string {
    return this.tokens[this.at + ahead] ?? '';
  }

  next(): string {
    return this.tokens[this.at++] ?? '';
  }

  accept(token: string): boolean {
    if (this.peek() !== token) return false;
    this.at++;
    return true;
  }

  expect(token: string): void {
    if (!this.accept(token)) throw this.expected(`"${token}"`);
  }

  expected(what: string): KcfiError {
    return new KcfiError(
      `expected ${what} ${this.atEnd ? 'at the end' : `before "${this.peek()}"`}`,
    );
  }

  /** Takes the next token; if it is an opening bracket, everything up to its closing one. */
  group(): string[] {
    const start = this.at;
    const open: string[] = [];
    do {
      if (this.atEnd) throw this.expected(`"${open.at(-1)}"`);
      const token = this.next();
      const closer = CLOSERS.get(token);
      if (closer) open.push(closer);
      else if (token === open.at(-1)) open.pop();
    } while (open.length > 0);
    return this.tokens.slice(start, this.at);
  }

  /** Splits the rest into declarations, each ended by a semicolon or by a function's body. */
  declarations(): string[][] {
    const all: string[][] = [[]];
    let afterParameters = false;
    while (!this.atEnd) {
      const current = all[all.length - 1];
      const isBody = afterParameters && this.peek() === '{';
      afterParameters = this.peek() === '(' && !CALLED_ANNOTATIONS.has(current.at(-1) ?? '');
      const group = this.group();
      if (isBody || group[0] === ';') all.push([]);
      else for (const token of group) current.push(token);
    }
    return all.filter((declaration) => declaration.length > 0);
  }
}
