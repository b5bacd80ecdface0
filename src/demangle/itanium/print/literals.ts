import { anyCaseHexValue, Char } from '../../core/chars';
import { spend } from '../../core/failure';
import { source, sourceText } from '../../core/input';
import { write, writeByte, writeText } from '../../core/output';
import {
  child,
  childCount,
  kindOf,
  NONE,
  textEnd,
  textStart,
  valueOf,
  type Node,
} from '../../core/tree';
import { utf8 } from '../../core/unicode';
import { Kind } from '../kinds';
import { BUILTINS } from '../vocabulary';
import { formatFloat } from './floats';
import { print, printAfter, printEnclosed } from './print';

export function printLiteral(node: Node): void {
  switch (kindOf(node)) {
    case Kind.Number:
      if (valueOf(node) === 1) writeByte(Char.Minus);
      return writeText(node);
    case Kind.IntegerLiteral:
      return printInteger(child(node, 0), child(node, 1));
    case Kind.FloatLiteral:
      return printFloat(child(node, 0), child(node, 1), child(node, 2));
    case Kind.StringLiteral:
      return printEnclosed('"<', child(node, 0), '>"');
    default:
      return write('nullptr');
  }
}

function builtinCode(type: Node): string {
  return kindOf(type) === Kind.Builtin ? BUILTINS[valueOf(type)].code : '';
}

/** The value of a Number of at most three digits; NaN for a longer one. */
function smallValue(number: Node): number {
  if (textEnd(number) - textStart(number) > 3) return NaN;
  let value = 0;
  for (let at = textStart(number); at < textEnd(number); at++) {
    value = value * 10 + source[at] - Char._0;
  }
  return valueOf(number) === 1 ? -value : value;
}

function printInteger(type: Node, number: Node): void {
  if (builtinCode(type) === 'b') {
    const value = smallValue(number);
    if (value === 0 || value === 1) return write(value === 1 ? 'true' : 'false');
  }
  const suffix = kindOf(type) === Kind.Builtin ? BUILTINS[valueOf(type)].suffix : undefined;
  if (suffix === undefined) printEnclosed('(', type, ')');
  print(number);
  if (suffix !== undefined) write(suffix);
}

const LONGEST_FLOAT = 32;

function printFloat(type: Node, real: Node, imaginary: Node): void {
  const start = textStart(real);
  const end = textEnd(real);
  if (imaginary === NONE && end - start <= LONGEST_FLOAT) {
    const text = formatFloat(builtinCode(type), sourceText(start, end));
    // Formatting costs as much as many steps.
    spend(LONGEST_FLOAT);
    if (text !== undefined) return write(text);
  }
  printEnclosed('(', type, ')');
  printAfter('[', real);
  if (imaginary !== NONE) printAfter(', ', imaginary);
  writeByte(Char.CloseBracket);
}

const ESCAPES: Readonly<Record<number, string>> = {
  7: '\\a',
  8: '\\b',
  9: '\\t',
  10: '\\n',
  11: '\\v',
  12: '\\f',
  13: '\\r',
  34: '\\"',
  92: '\\\\',
};

/** Prints the initializer of a `char` array as a string. False, having printed nothing, for others. */
export function printCharacterArray(type: Node, elements: Node): boolean {
  if (kindOf(type) !== Kind.Array || builtinCode(child(type, 0)) !== 'c') return false;
  spend(childCount(elements) * 4);
  const bytes = Array.from({ length: childCount(elements) }, (_, i) => byteOf(child(elements, i)));
  if (bytes.includes(NaN)) return false;
  const isUtf8 = !utf8.decode(Uint8Array.from(bytes)).includes('\ufffd');
  writeByte(Char.Quote);
  let afterNumericEscape = false;
  for (const byte of bytes) {
    // A digit would lengthen the escape before it.
    if (afterNumericEscape && anyCaseHexValue(byte) >= 0) write('""');
    const isPrintable = byte >= 0x80 ? isUtf8 : byte >= Char.Space && byte <= Char.Tilde;
    afterNumericEscape = !isPrintable && !(byte in ESCAPES);
    if (afterNumericEscape) write(`\\${byte > 7 ? 'x' : ''}${byte.toString(16).toUpperCase()}`);
    else if (byte in ESCAPES) write(ESCAPES[byte]);
    else writeByte(byte);
  }
  writeByte(Char.Quote);
  return true;
}

/** NaN unless the element is a literal that fits an unsigned byte. */
function byteOf(element: Node): number {
  const value = kindOf(element) === Kind.IntegerLiteral ? smallValue(child(element, 1)) : NaN;
  return value >= 0 && value <= 255 ? value : NaN;
}
