// Whole names: their prefixes, and the names that lie inside an identifier of another.
import { Char, isDigit, isLower, isUpper } from '../core/chars';
import { ABORT, attempt, enter, fail, leave, resetBudget, spend } from '../core/failure';
import { advance, appendByte, atSuffix, nameEnd, peek, peekAt, position } from '../core/input';
import { appendSource, seek, source, sourceEnd, textIsAt } from '../core/input';
import { Limit } from '../core/limits';
import { beginList, child, childCount, dropList, node2, NONE, resetTree } from '../core/tree';
import { kindOf, textEnd, textStart, type Node } from '../core/tree';
import { isType, Kind } from './kinds';
import { oldName } from './old/globals';
import { resetWords, withFreshWords } from './parse/identifiers';
import { global } from './parse/operators';
import { end, setEnd } from './parse/reader';
import { resetStack, withFreshStack } from './parse/stack';

const MACRO_PREFIX = '@__swiftmacro_';

/** The letters that can follow the `_T` of an old name. */
const OLD_OPENERS = 'tMPwWTFvIiZCVO';

/** A shorter name cannot nest past the limit. */
const SURELY_SHALLOW = Limit.Depth / 2;

/** `$ex` spells a generic parameter, but is far more likely a variable in a script. */
const SHORTEST_TYPE = 5;

enum Mangling {
  None,
  /** `$s`, `$S` and `$e` */
  Current,
  Macro,
  /** `_T0` */
  Early,
  /** `_T` */
  Old,
}

function manglingAt(start: number): Mangling {
  const second = source[start + 1];
  switch (source[start]) {
    case Char.Dollar:
      return second === Char.s || second === Char.S || second === Char.e
        ? Mangling.Current
        : Mangling.None;
    case Char.Underscore:
      if (second !== Char.T) return Mangling.None;
      if (source[start + 2] === Char._0) return Mangling.Early;
      return OLD_OPENERS.includes(String.fromCharCode(source[start + 2]))
        ? Mangling.Old
        : Mangling.None;
    default:
      return textIsAt(start, MACRO_PREFIX) ? Mangling.Macro : Mangling.None;
  }
}

/** mangled-name ::= ('$s' | '$S' | '$e' | '@__swiftmacro_' | '_T0') global | '_T' old-global */
function mangledName(): Node {
  const mangling = manglingAt(position);
  if (mangling === Mangling.Old) return oldName();
  advance(mangling === Mangling.Macro ? MACRO_PREFIX.length : mangling === Mangling.Early ? 3 : 2);
  return global(mangling === Mangling.Early);
}

export function startName(): void {
  resetStack();
  resetWords();
  setEnd(nameEnd);
}

export function parse(): Node {
  startName();
  return checkHeight(mangledName());
}

/** A postfix name nests without recursion in the parser, so its depth is checked afterwards. */
export function checkHeight(root: Node): Node {
  if (nameEnd > SURELY_SHALLOW) heightOf(root, new Map());
  return root;
}

function heightOf(node: Node, known: Map<Node, number>): number {
  if (childCount(node) === 0) return 1;
  let height = known.get(node);
  if (height !== undefined) return height;
  enter();
  height = 0;
  for (let i = 0; i < childCount(node); i++) {
    height = Math.max(height, heightOf(child(node, i), known));
  }
  leave();
  if (++height > Limit.Depth) fail(`at most ${Limit.Depth} levels of nesting`);
  known.set(node, height);
  return height;
}

/** Whether a length and an identifier, such as `4main`, start `ahead` of the cursor. */
function hasIdentifierAt(ahead: number): boolean {
  let at = position + ahead;
  if (!isDigit(source[at])) return false;
  while (isDigit(source[at])) at++;
  const first = source[at];
  return isLower(first) || isUpper(first) || first === Char.Underscore;
}

/** Whether the name opens with a module, as nearly all do and no C name does. */
function opensWithModule(mangling: Mangling): boolean {
  if (mangling === Mangling.Old) {
    let at = 3;
    while (peekAt(at) === Char.C || peekAt(at) === Char.V || peekAt(at) === Char.O) at++;
    return peekAt(2) === Char.t && at > 3 && hasIdentifierAt(at);
  }
  const at = mangling === Mangling.Early ? 3 : 2;
  if (hasIdentifierAt(at)) return true;
  if (peekAt(at) === Char.s) return hasIdentifierAt(at + 1);
  // A standard type, as in `$sSS5countSivg`. `$SS` and `_T0S` could also start plain names.
  return peek() === Char.Dollar && peekAt(1) === Char.s && peekAt(2) === Char.S;
}

/** NONE when the name is malformed or past a limit. */
function parseInTrial(): Node {
  resetTree();
  resetBudget();
  try {
    return parse();
  } catch (error) {
    if (error !== ABORT) throw error;
    return NONE;
  }
}

/** `_TIFFOpen`, `$start` and `$SG123` have the prefixes too. In doubt, only a parse can tell. */
export function recognizes(): boolean {
  const mangling = manglingAt(position);
  if (mangling === Mangling.None) return false;
  if (mangling === Mangling.Macro || opensWithModule(mangling)) return true;
  const start = position;
  const root = parseInTrial();
  const isWhole = root !== NONE && position <= nameEnd && atSuffix();
  const isSymbol = isWhole && (position - start >= SHORTEST_TYPE || !isType(kindOf(root)));
  seek(start);
  return isSymbol;
}

/** An identifier that may spell a whole name, as that of a closure that was propagated does. */
export function embeddedName(text: Node, shownMangled: boolean): Node {
  const isMangled = manglingAt(textStart(text)) !== Mangling.None;
  return node2(Kind.EmbeddedName, +shownMangled, text, isMangled ? parseEmbedded(text) : NONE);
}

function parseEmbedded(text: Node): Node {
  const [outerPosition, outerEnd, list] = [position, end, beginList()];
  spend(textEnd(text) - textStart(text));
  // The copy ends in NUL, as every production expects of a name.
  seek(sourceEnd);
  appendSource(textStart(text), textEnd(text));
  setEnd(sourceEnd);
  appendByte(Char.Nul);
  enter();
  const root = withFreshStack(() => withFreshWords(() => attempt(mangledName)));
  leave();
  const whole = root !== undefined && position === end;
  dropList(list);
  seek(outerPosition);
  setEnd(outerEnd);
  return whole ? root : NONE;
}
