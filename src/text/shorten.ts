// Fits a signature into a column. What tells least goes first, and the base name never goes.

export type Range = readonly [start: number, end: number];

interface Piece {
  /** An ellipsis stands for a part that was left out. */
  readonly text: string;
  readonly isBase: boolean;
  readonly isMatch: boolean;
}

interface Brackets {
  readonly type: 'arguments' | 'parameters' | 'other';
  readonly depth: number;
  /** What lies between the brackets. */
  readonly start: number;
  end: number;
}

const CLOSERS: Readonly<Record<string, string>> = { '<': '>', '(': ')', '[': ']', '{': '}' };
/** Brackets that are nested deeper than this go only with those around them. */
const MAX_DEPTH = 3;
/** So much of the path's start, and of what follows the parameters, stays as long as it can. */
const KEPT = 8;
const WORD = /[\p{L}\p{N}_$]/u;
/** Spellings whose brackets open and close nothing. */
const NOT_BRACKETS = /operator ?(?:<=>|<<=?|>>=?|<=?|>=?|->\*?)|->/y;
/** A path of two segments or more before a type's own name. */
const QUALIFIER = /(?<!\w)(?:\w+::){2,}(?=\w)/g;
/** What Swift adds to the name of a private declaration. */
const DISCRIMINATOR = /(?<= in _)[\dA-F]{32}/g;

function findBrackets(text: string): Brackets[] {
  const all: Brackets[] = [];
  const open: Brackets[] = [];
  for (let i = 0; i < text.length; i++) {
    const char = text[i];
    NOT_BRACKETS.lastIndex = i;
    if ((char === 'o' || char === '-') && NOT_BRACKETS.test(text)) {
      i = NOT_BRACKETS.lastIndex - 1;
    } else if (char in CLOSERS) {
      // Rust's `<T as Trait>::f` follows no name, and is a path rather than a list of arguments.
      const isArguments = char === '<' && i > 0 && !'<( &'.includes(text[i - 1]);
      const type = isArguments ? 'arguments' : char === '(' ? 'parameters' : 'other';
      const brackets: Brackets = { type, depth: open.length, start: i + 1, end: text.length };
      open.push(brackets);
      if (brackets.depth <= MAX_DEPTH) all.push(brackets);
    } else if (open.length > 0 && char === CLOSERS[text[open[open.length - 1].start - 1]]) {
      open.pop()!.end = i;
    }
  }
  return all;
}

/** The text with all that is in brackets blanked out, at the same offsets. */
function outsideBrackets(text: string, brackets: readonly Brackets[]): string {
  let result = '';
  for (const { depth, start, end } of brackets) {
    if (depth === 0) result += text.slice(result.length, start) + '\0'.repeat(end - start);
  }
  return result + text.slice(result.length);
}

/**
 * The base name may also occur in arguments, in a return type, or as a constructor's class. The
 * best place is a whole word outside all brackets, before the parameters or else last.
 */
function findBase(text: string, base: string, brackets: readonly Brackets[]): Range {
  const outside = outsideBrackets(text, brackets);
  let best: Range = [text.length, text.length];
  let bestScore = 0;
  for (
    let at = base ? text.indexOf(base) : -1;
    at >= 0;
    at = text.indexOf(base, at + base.length)
  ) {
    const end = at + base.length;
    const isWord = !WORD.test(text[at - 1] ?? '') && !WORD.test(text[end] ?? '');
    const score =
      1 + (isWord ? 4 : 0) + (outside[at] === text[at] ? 2 : 0) + (text[end] === '(' ? 1 : 0);
    if (score >= bestScore) [best, bestScore] = [[at, end], score];
  }
  return best;
}

/** The ranges to leave out, in order. Each loses its end first. */
function expendable(
  text: string,
  brackets: readonly Brackets[],
  base: Range,
  from: number,
): Range[] {
  const lists = (type: Brackets['type']): Range[] =>
    brackets
      .filter((list) => list.type === type && list.end - list.start > 2)
      .filter(({ start, end }) => end <= base[0] || start >= base[1])
      .sort((a, b) => b.depth - a.depth || b.end - b.start - (a.end - a.start))
      .map(({ start, end }) => [start, end]);
  const following = brackets.filter(({ start }) => start > base[1]);
  const generics = following[0]?.type === 'arguments' ? following[0] : undefined;
  // A tuple among the generic arguments is no list of parameters.
  const parameters = following.find(
    ({ type, start }) => type === 'parameters' && start > (generics?.end ?? 0),
  );
  const lastList = parameters ?? generics;
  const outside = outsideBrackets(text, brackets);
  const matching = (pattern: RegExp): Range[] =>
    Array.from(text.matchAll(pattern), ({ index, 0: match }): Range => [
      index,
      index + match.length,
    ])
      .filter(([start, end]) => outside[start] === '\0' && (end <= base[0] || start >= base[1]))
      .reverse();
  const qualifiers = matching(QUALIFIER);
  const isParameter = ([start]: Range): boolean => start >= (parameters?.start ?? text.length);
  const separator = /(::|\.| )$/.exec(text.slice(Math.max(from, base[0] - 2), base[0]));
  // With no base name in the text, its end stands in for one.
  const headEnd =
    base[0] === base[1] ? text.length - 2 * KEPT : base[0] - (separator?.[0].length ?? 0);
  // Before the last space lies a return type, and after the last separator the owning type.
  const head = outside.slice(0, Math.max(0, headEnd));
  const pathStart = head.lastIndexOf(' ');
  const ownerStart = Math.max(head.lastIndexOf('::'), head.lastIndexOf('.'));
  return [
    ...matching(DISCRIMINATOR),
    ...qualifiers.filter((range) => !isParameter(range)),
    ...lists('arguments'),
    ...qualifiers.filter(isParameter),
    ...lists('parameters'),
    [(lastList?.end ?? base[1]) + 1 + KEPT, text.length],
    [from + KEPT, pathStart],
    [Math.max(from, pathStart + 1) + KEPT, ownerStart],
    [from + KEPT, headEnd],
    [base[1], text.length],
    [from, base[0]],
  ];
}

function hide(text: string, ranges: readonly Range[], from: number, width: number): Uint8Array {
  const hidden = new Uint8Array(text.length + 1);
  let length = text.length - from;
  const splitsPair = (at: number): boolean => (text.codePointAt(at - 1) ?? 0) > 0xffff;
  for (const range of ranges) {
    const [start, end] = range.map((at) => (splitsPair(at) ? at - 1 : at));
    for (let i = end - 1; i >= Math.max(start, from); i--) {
      if (length <= width && !splitsPair(i + 1)) return hidden;
      if (hidden[i]) continue;
      hidden[i] = 1;
      // A new gap costs an ellipsis, and joining two gaps saves one.
      length -= (hidden[i - 1] ?? 0) + hidden[i + 1];
    }
  }
  return hidden;
}

/**
 * `text` from offset `from`, in at most `width` characters unless the base name alone needs more.
 * A match that is left out marks its ellipsis.
 */
export function shorten(
  text: string,
  base: string,
  width: number,
  matches: readonly Range[] = [],
  from = 0,
): Piece[] {
  const brackets = findBrackets(text);
  const baseRange = findBase(text, base, brackets);
  const first = Math.min(from, baseRange[0]);
  const ranges = text.length - first > width ? expendable(text, brackets, baseRange, first) : [];
  const hidden = hide(text, ranges, first, width);
  const matched = new Uint8Array(text.length);
  for (const [start, end] of matches) matched.fill(1, start, end);

  const hasBase = baseRange[0] < baseRange[1];
  const isBase = (i: number): boolean => !hasBase || (i >= baseRange[0] && i < baseRange[1]);
  const style = (i: number): number => (hidden[i] ? 4 : matched[i] + (isBase(i) ? 2 : 0));
  const pieces: Piece[] = [];
  for (let start = first, end = first; start < text.length; start = end) {
    while (end < text.length && style(end) === style(start)) end++;
    pieces.push({
      text: hidden[start] ? '…' : text.slice(start, end),
      isBase: !hidden[start] && isBase(start),
      isMatch: matched.subarray(start, end).includes(1),
    });
  }
  return pieces;
}
