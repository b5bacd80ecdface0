// The text of a linker script. What counts as a word depends on the place, so the caller names a pattern.

import { BinaryError } from '../../io/source';

const SPACE = /\s+|#[^\n]*/y;
const QUOTED = /"[^"]*"/y;
/** Inside a block that is skipped, `/*` in the middle of a word is part of a file's pattern. */
const SKIPPED = /"[^"]*"|(?:[\w.*]\/\*(?![\s*]))|[^]/y;

export class Scanner {
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly name: string,
  ) {}

  /** The next character; '' at the end. */
  peek(): string {
    const { text } = this;
    for (;;) {
      if (text.startsWith('/*', this.at)) {
        const end = text.indexOf('*/', this.at + 2);
        if (end < 0) throw this.fault('a comment does not end');
        this.at = end + 2;
      } else if (this.match(SPACE) === undefined) return text.charAt(this.at);
    }
  }

  /** `pattern` is sticky. */
  take(pattern: RegExp): string | undefined {
    this.peek();
    return this.match(pattern);
  }

  accept(char: string): boolean {
    if (this.peek() !== char) return false;
    this.at++;
    return true;
  }

  expect(char: string): void {
    if (!this.accept(char)) throw this.fault(`expected "${char}"`);
  }

  /** A name, which may be in quotes. */
  word(pattern: RegExp): string | undefined {
    return this.peek() === '"' ? this.match(QUOTED)?.slice(1, -1) : this.match(pattern);
  }

  /** Steps over a character, a quoted text, or a bracket and all up to its partner. */
  skip(): void {
    const open = this.peek();
    if (open === '(' || open === '{') {
      this.at++;
      this.skipRest(open, open === '(' ? ')' : '}');
    } else this.match(SKIPPED);
  }

  /** Steps past the partner of a bracket that is open. */
  skipRest(open: string, close: string): void {
    for (let depth = 1; depth > 0;) {
      const char = this.peek();
      if (char === '') throw this.fault(`expected "${close}"`);
      if (char === open) depth++;
      if (char === close) depth--;
      this.match(SKIPPED);
    }
  }

  fault(problem: string): BinaryError {
    let line = 1;
    for (let at = 0; at < this.at; at++) if (this.text[at] === '\n') line++;
    return new BinaryError('damaged', `${this.name}, line ${line}: ${problem}`);
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    if (found !== undefined) this.at += found.length;
    return found;
  }
}
