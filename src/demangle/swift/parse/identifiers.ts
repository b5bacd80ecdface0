import { Char, isDigit, isLower, isUpper } from '../../core/chars';
import { fail, spend } from '../../core/failure';
import { advance, appendByte, decimal, eat, next, peek } from '../../core/input';
import { appendSource, position, source, sourceEnd } from '../../core/input';
import { Limit } from '../../core/limits';
import { appendPunycode, type PunycodeDialect } from '../../core/punycode';
import { node1, node2, textEnd, textLeaf, textStart, type Node } from '../../core/tree';
import { FIXITIES, OPERATOR_CHARACTERS } from '../grammar/words';
import { isDeclName, Kind } from '../kinds';
import { appendText, index, peekLetter, takeText } from './reader';
import { pop, popIdentifier, topKind } from './stack';

const MAX_WORDS = 26;

/** Start and end of each literal so far. They are split into words only when one is referred to. */
const literals = new Int32Array(Limit.Name);
let firstLiteral = 0;
let literalsEnd = 0;
let nextToSplit = 0;

const wordStarts = new Int32Array(MAX_WORDS);
const wordEnds = new Int32Array(MAX_WORDS);
let wordCount = 0;

export function resetWords(): void {
  firstLiteral = literalsEnd = nextToSplit = wordCount = 0;
}

/** Runs `parse` with words of its own. */
export function withFreshWords<T>(parse: () => T): T {
  const outer = [firstLiteral, literalsEnd];
  firstLiteral = nextToSplit = literalsEnd;
  wordCount = 0;
  const result = parse();
  [firstLiteral, literalsEnd] = outer;
  nextToSplit = firstLiteral;
  wordCount = 0;
  return result;
}

/** NATURAL IDENTIFIER-STRING; gives its start. */
function literal(): number {
  const start = takeText(decimal());
  if (literalsEnd === Limit.Name) fail('fewer identifiers');
  literals[literalsEnd++] = start;
  literals[literalsEnd++] = position;
  return start;
}

/** A word ends at `_`, or at a capital that follows no capital. It has two characters or more. */
function splitWords(start: number, end: number): void {
  spend((end - start) >> 4);
  for (let at = start; at < end && wordCount < MAX_WORDS;) {
    const wordStart = at;
    let previous = source[at++];
    if (previous === Char.Underscore || isDigit(previous)) continue;
    for (; at < end; previous = source[at++]) {
      const code = source[at];
      if (code === Char.Underscore || (isUpper(code) && !isUpper(previous))) break;
    }
    if (at - wordStart < 2) continue;
    wordStarts[wordCount] = wordStart;
    wordEnds[wordCount++] = at;
  }
}

function appendWord(word: number): void {
  for (; word >= wordCount; nextToSplit += 2) {
    if (nextToSplit === literalsEnd) fail('a word that has been defined');
    spend(1);
    splitWords(literals[nextToSplit], literals[nextToSplit + 1]);
  }
  appendSource(wordStarts[word], wordEnds[word]);
}

/**
 * identifier ::= NATURAL IDENTIFIER-STRING
 *            ::= '0' ([a-z] | NATURAL IDENTIFIER-STRING)* [A-Z] ('0' | NATURAL IDENTIFIER-STRING)
 *            ::= '00' NATURAL '_'? IDENTIFIER-CHAR+
 */
export function identifier(): Node {
  if (!eat(Char._0)) return textLeaf(Kind.Identifier, 0, literal(), position);
  const start = sourceEnd;
  if (eat(Char._0)) {
    const length = decimal();
    eat(Char.Underscore);
    appendDecoded(takeText(length), position);
  } else {
    appendParts();
  }
  return textLeaf(Kind.Identifier, 0, start, sourceEnd);
}

/** ASCII that a symbol cannot hold, such as a space, is moved up to the surrogates. */
const ESCAPED_ASCII = 0xd800;

const PUNYCODE: PunycodeDialect = {
  digit26: Char.A,
  character(value) {
    const ascii = value - ESCAPED_ASCII;
    return ascii >= Char.Space && ascii <= Char.Tilde ? ascii : value;
  },
};

export function appendDecoded(start: number, end: number): void {
  if (!appendPunycode(start, end, PUNYCODE)) fail('valid Punycode');
}

function appendParts(): void {
  for (let last = false; ;) {
    while (isLower(peek())) appendWord(next() - Char.a);
    if (isUpper(peek())) {
      appendWord(next() - Char.A);
      last = true;
    }
    if (eat(Char._0)) return;
    appendSource(literal(), position);
    if (last) return;
  }
}

/** OPERATOR-FIXITY ::= 'p' | 'P' | 'i' */
export function fixity(): number {
  return FIXITIES[peekLetter()] === undefined ? fail("an operator's fixity") : next();
}

/** Each letter of `name` stands for an operator character; other scripts stand for themselves. */
export function operatorName(name: Node, fixityLetter: number): Node {
  const start = sourceEnd;
  for (let at = textStart(name); at < textEnd(name); at++) {
    const code = source[at];
    if (code >= 0x80) appendByte(code);
    else appendText(OPERATOR_CHARACTERS[String.fromCharCode(code)] ?? fail('an operator'));
  }
  return textLeaf(Kind.Operator, fixityLetter, start, sourceEnd);
}

export function popDeclName(): Node {
  return isDeclName(topKind()) ? pop() : fail('a name before this operator');
}

/**
 * decl-name ::= identifier 'L' INDEX | identifier identifier 'LL' | identifier 'L' [a-jA-J]
 * file-discriminator ::= identifier 'Ll'
 */
export function discriminatedName(): Node {
  if (eat(Char.l)) return node1(Kind.Discriminator, 0, popIdentifier());
  if (eat(Char.L)) {
    const file = popIdentifier();
    return node2(Kind.PrivateName, 0, popDeclName(), file);
  }
  const letter = peek();
  if ((letter >= Char.a && letter <= Char.j) || (letter >= Char.A && letter <= Char.J)) {
    advance(1);
    return node1(Kind.RelatedName, letter, popDeclName());
  }
  return node1(Kind.LocalName, index() + 1, popDeclName());
}
