// The text and the facts of a readable name, in any language.
import { Char, isDigit } from '../core/chars';
import { facts, Language, markCrate, markSegment } from '../core/facts';
import { source, textIsAt } from '../core/input';
import { outputLength, writeByte, writeSource, writeText } from '../core/output';
import { Style } from '../core/scheme';
import { child, childCount, kindOf, textEnd, textStart, valueOf, type Node } from '../core/tree';
import { isIdentifierChar, Kind, Trait } from './pieces';
import { anglesEnd, hashEnd, isScopeAt, NOT_FOUND, operatorEnd } from './text';

export function print(root: Node, style: Style): void {
  const language = kindOf(root);
  const hidesHashes =
    language === Kind.Rust && (!(style & Style.Verbose) || !!(style & Style.Stable));
  const hidesArguments = language <= Kind.Rust && !!(style & Style.NoTemplateArgs);
  for (let i = 0; i < childCount(root); i++) {
    const piece = child(root, i);
    if (isShown(piece, style, hidesHashes)) writePiece(piece, hidesHashes, hidesArguments);
  }
}

function isShown(piece: Node, style: Style, hidesHashes: boolean): boolean {
  switch (kindOf(piece)) {
    case Kind.ImpliedSegment:
      return false;
    case Kind.Arguments:
      return !(style & Style.NoTemplateArgs);
    case Kind.Signature:
      return !(style & Style.NoParams);
    case Kind.Hash:
      return !hidesHashes;
    case Kind.Clone:
      return !(style & Style.NoClones) && !(style & Style.Stable && isNumbered(piece));
    default:
      return true;
  }
}

/** Linkers tell equal names apart by a number, which depends on the order of their input. */
function isNumbered(suffix: Node): boolean {
  return textEnd(suffix) - textStart(suffix) > 1 && isDigit(source[textStart(suffix) + 1]);
}

/** Types stay whole in the tree, so the hashes and arguments within them are left out here. */
function writePiece(piece: Node, hidesHashes: boolean, hidesArguments: boolean): void {
  if (valueOf(piece) & Trait.Verbatim || !(hidesHashes || hidesArguments)) return writeText(piece);
  const end = textEnd(piece);
  let from = textStart(piece);
  for (let at = from + 1; at < end; at++) {
    let resume = at;
    if (hidesHashes && source[at] === Char.OpenBracket && isIdentifierChar(source[at - 1])) {
      // In a copied tree, any text may follow the piece.
      if (hashEnd(at) < end) resume = hashEnd(at);
    } else if (hidesArguments && opensArguments(at)) {
      resume = anglesEnd(isScopeAt(at) ? at + 2 : at, end);
      if (resume === NOT_FOUND) break;
    }
    if (resume === at) continue;
    writeSource(from, at);
    from = resume;
    at = resume - 1;
  }
  writeSource(from, end);
}

function opensArguments(at: number): boolean {
  if (source[at] === Char.Colon) return textIsAt(at, '::<') && !textIsAt(at, '::<impl ');
  const followsName = isIdentifierChar(source[at - 1]) || source[at - 1] === Char.CloseBracket;
  return source[at] === Char.Less && followsName && operatorEnd(at) === at;
}

/** By the root's kind. */
const LANGUAGES = [Language.None, Language.Cpp, Language.Rust, Language.ObjC, Language.Go];

export function describe(root: Node, withPath: boolean): void {
  facts.language = LANGUAGES[kindOf(root)];
  facts.kind = valueOf(root);
  for (let i = 0; i < childCount(root); i++) {
    const piece = child(root, i);
    const kind = kindOf(piece);
    if (kind === Kind.Impl) facts.segmentCount = 0;
    const isSegment = withPath && (kind === Kind.Segment || kind === Kind.ImpliedSegment);
    const isCrate = valueOf(piece) & Trait.Crate && facts.crateEnd === 0;
    if (!isSegment && !isCrate) continue;
    const start = outputLength;
    if (kindOf(root) === Kind.Go) writeUnescaped(piece);
    else writePiece(piece, false, true);
    if (isSegment) markSegment(start);
    if (isCrate) markCrate(start);
  }
}

/** Go's linker escapes the dots in the last part of an import path, as in `gopkg.in/yaml%2ev3`. */
function writeUnescaped(piece: Node): void {
  for (let at = textStart(piece); at < textEnd(piece); at++) {
    const isDot = textIsAt(at, '%2e');
    writeByte(isDot ? Char.Dot : source[at]);
    if (isDot) at += 2;
  }
}
