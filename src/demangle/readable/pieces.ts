// The tree of a readable name is its text, cut into pieces that each have a role.
import { Char, isWordChar } from '../core/chars';
import { appendByte, position, seek, source, sourceEnd } from '../core/input';
import { push, textLeaf, type Node } from '../core/tree';

export enum Kind {
  // Roots. The value is a `SymbolKind`, and the children are the pieces.
  Cpp = 1,
  Rust,
  ObjectiveC,
  Go,

  /** Punctuation, and whatever has no other role. */
  Text,
  /** A part of the path. */
  Segment,
  /** A segment that the text only implies, such as `vtable`. It is not printed. */
  ImpliedSegment,
  /** Opens Rust's `<impl T>`. The path of `T` replaces the segments before it. */
  Impl,
  /** Template or generic arguments. */
  Arguments,
  /** A return type, or parameters and qualifiers. */
  Signature,
  /** The `[1a2b…]` after a Rust crate. */
  Hash,
  /** A suffix such as `.cold`. */
  Clone,
}

/** Bits of a piece's value. */
export enum Trait {
  None = 0,
  /** The first piece with this bit names the crate. */
  Crate = 1,
  /** The text holds no template arguments, whatever angle brackets it has. */
  Verbatim = 2,
}

/** Makes a piece of the text from the cursor to `end`, if there is any, and moves there. */
export function cut(kind: Kind, end: number, traits = Trait.None): void {
  if (end <= position) return;
  push(textLeaf(kind, traits, position, end));
  seek(end);
}

/** The segment is `segment`, and then the name's own text from `from` to `to`. */
export function imply(segment: string, from = 0, to = 0): Node {
  const start = sourceEnd;
  for (let i = 0; i < segment.length; i++) appendByte(segment.charCodeAt(i));
  for (let at = from; at < to; at++) appendByte(source[at]);
  const node = textLeaf(Kind.ImpliedSegment, Trait.Verbatim, start, sourceEnd);
  push(node);
  return node;
}

const IN_IDENTIFIER = Uint8Array.from({ length: 256 }, (_, code) =>
  Number(isWordChar(code) || code === Char.Dollar || code >= 0x80),
);

export function isIdentifierChar(code: number): boolean {
  return IN_IDENTIFIER[code] === 1;
}

export function identifierEnd(start: number): number {
  let at = start;
  while (IN_IDENTIFIER[source[at]] === 1) at++;
  return at;
}
