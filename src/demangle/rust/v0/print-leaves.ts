// Identifiers, numbers and quoted text.
import { Char, hexValue } from '../../core/chars';
import { source, sourceText } from '../../core/input';
import { write, writeByte, writeSource, writeText } from '../../core/output';
import { punycodeDelimiter } from '../../core/punycode';
import { kindOf, NONE, textEnd, textStart, valueOf, type Node } from '../../core/tree';
import { encodeUtf8 } from '../../core/unicode';
import { Kind } from './kinds';
import { base62Value } from './tokens';

export function isEmpty(text: Node): boolean {
  return textStart(text) === textEnd(text);
}

export function printIdentifier(node: Node): void {
  if (kindOf(node) !== Kind.Punycode) return writeText(node);
  const start = textStart(node);
  const delimiter = punycodeDelimiter(start, textEnd(node));
  write('punycode{');
  if (delimiter > start) {
    writeSource(start, delimiter);
    write('-');
  }
  writeSource(delimiter + 1, textEnd(node));
  write('}');
}

/** Dashes in an ABI's name are mangled as underscores. */
export function printAbi(node: Node): void {
  write('extern "');
  for (let at = textStart(node); at < textEnd(node); at++) {
    writeByte(source[at] === Char.Underscore ? Char.Minus : source[at]);
  }
  write('" ');
}

/** An absent disambiguator is 0, one without digits is 1, and digits count from 2. */
export function printDisambiguator(node: Node, radix: number): void {
  if (node === NONE) return writeByte(Char._0);
  if (isEmpty(node)) return writeByte(Char._1);
  let value = 0n;
  for (let at = textStart(node); at < textEnd(node); at++) {
    value = value * 62n + BigInt(base62Value(source[at]));
  }
  write((value + 2n).toString(radix));
}

/** Decimal up to 64 bits, and hexadecimal beyond. */
export function printInteger(node: Node): void {
  const end = textEnd(node);
  let start = textStart(node);
  while (start < end && source[start] === Char._0) start++;
  if (valueOf(node) < 0) write('-');
  if (end - start > 16) {
    write('0x');
    return writeText(node);
  }
  let value = 0n;
  for (let at = start; at < end; at++) value = value * 16n + BigInt(hexValue(source[at]));
  write(value.toString());
}

const ESCAPES: Readonly<Record<string, string>> = {
  '\0': '\\0',
  '\t': '\\t',
  '\n': '\\n',
  '\r': '\\r',
  '\\': '\\\\',
};

/** What Rust's `escape_debug` writes as a number. */
const UNPRINTABLE = /(?! )[\p{C}\p{Z}\p{Grapheme_Extend}]/u;

function printQuoted(text: string, quote: string): void {
  write(quote);
  for (const character of text) {
    const codePoint = character.codePointAt(0) ?? 0;
    if (character === quote) write(`\\${quote}`);
    else if (character in ESCAPES) write(ESCAPES[character]);
    else if (UNPRINTABLE.test(character)) write(`\\u{${codePoint.toString(16)}}`);
    else encodeUtf8(codePoint, writeByte);
  }
  write(quote);
}

export function printChar(node: Node): void {
  printQuoted(String.fromCodePoint(valueOf(node)), "'");
}

export function printString(node: Node): void {
  printQuoted(sourceText(textStart(node), textEnd(node)), '"');
}
