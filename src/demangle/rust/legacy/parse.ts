// Legacy names, which borrow Itanium's nested names, and what a C++ demangler makes of them.
import { Char, hexValue, isDigit } from '../../core/chars';
import { advance, appendByte, decimal, eat, nameEnd, position, seek } from '../../core/input';
import { source, sourceEnd, take, textIsAt } from '../../core/input';
import { beginList, endList, node3, NONE, push, textLeaf, type Node } from '../../core/tree';
import { appendDecoded } from './escapes';
import { Kind } from './kinds';
import { pushSegments } from './parse-text';

export const HASH_LENGTH = 17;

/** hash → `h` and 16 hexadecimal digits */
export function isHashAt(bytes: Uint8Array, start: number): boolean {
  if (bytes[start] !== Char.h) return false;
  for (let i = 1; i < HASH_LENGTH; i++) if (hexValue(bytes[start + i]) < 0) return false;
  return true;
}

function endsName(at: number): boolean {
  const code = source[at];
  return at === nameEnd || code === Char.Dot || code === Char.Dollar || code === Char.At;
}

/**
 * A name is Rust's if it has only plain segments, no parameters, and either a hash or an escape
 * that no C++ compiler writes. This runs on every C++ name, so it only hops from length to length.
 */
export function isLegacy(): boolean {
  let at = source[position] === Char.Underscore ? position + 1 : position;
  if (source[at++] !== Char.Z || source[at++] !== Char.N) return false;
  let segments = 0;
  let length = 0;
  let hasEscape = false;
  for (; isDigit(source[at]); segments++) {
    length = 0;
    do {
      length = length * 10 + source[at++] - Char._0;
      if (length > nameEnd - at) return false;
    } while (isDigit(source[at]));
    if (source[at + 1] === Char.Dollar) hasEscape ||= startsWithEscape(at);
    at += length;
  }
  if (source[at] !== Char.E || !endsName(at + 1)) return false;
  return hasEscape || (segments > 1 && length === HASH_LENGTH && isHashAt(source, at - length));
}

function startsWithEscape(at: number): boolean {
  return textIsAt(at, '_$LT$') || textIsAt(at, '_$u7b$');
}

/** legacy-name → `_ZN` {length segment} (`17` hash)? `E` */
export function parseLegacy(): Node {
  eat(Char.Underscore);
  advance(2);
  const list = beginList();
  let hash = NONE;
  while (!eat(Char.E)) {
    const start = take(decimal());
    const isLast = source[position] === Char.E;
    if (isLast && position - start === HASH_LENGTH && isHashAt(source, start)) {
      hash = textLeaf(Kind.Hash, 0, start, position);
    } else if (isPlain(start, position)) {
      push(textLeaf(Kind.Identifier, 0, start, position));
    } else {
      pushDecoded(start, position);
    }
  }
  return node3(Kind.Symbol, 0, endList(Kind.Path, 0, list), hash, NONE);
}

function isPlain(start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (source[at] <= Char.Dot) return false;
  return true;
}

function pushDecoded(start: number, end: number): void {
  const decoded = sourceEnd;
  appendDecoded(start, end);
  appendByte(Char.Nul);
  pushSegments(decoded, sourceEnd - 1);
}

/** Where the hash of a half-decoded name starts, or 0. */
function findHash(): number {
  let at = nameEnd;
  while (at > 2 && source[at - 1] !== Char.Colon) at--;
  if (at <= 2 || source[at - 2] !== Char.Colon || !isHashAt(source, at)) return 0;
  return endsName(at + HASH_LENGTH) || isCloneSuffix(at + HASH_LENGTH) ? at : 0;
}

function isCloneSuffix(at: number): boolean {
  return textIsAt(at, ' (.') && source[nameEnd - 1] === Char.CloseParen;
}

export function isHalfDecoded(): boolean {
  return (nameEnd > HASH_LENGTH && findHash() > 0) || startsWithEscape(0);
}

/** half-decoded-name → segment {`::` segment} (`::` hash (` (` suffix `)`)?)? */
export function parseHalfDecoded(): Node {
  const hashStart = findHash();
  const list = beginList();
  pushDecoded(0, hashStart > 0 ? hashStart - 2 : nameEnd);
  const path = endList(Kind.Path, 0, list);
  seek(hashStart > 0 ? hashStart + HASH_LENGTH : nameEnd);
  const hash = hashStart > 0 ? textLeaf(Kind.Hash, 0, hashStart, position) : NONE;
  let suffix = NONE;
  if (isCloneSuffix(position)) {
    suffix = textLeaf(Kind.CloneSuffix, 0, position + 2, nameEnd - 1);
    seek(nameEnd);
  }
  return node3(Kind.Symbol, 0, path, hash, suffix);
}
