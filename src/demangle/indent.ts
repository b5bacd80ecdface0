// Lays a long signature out over several lines. It works on printed text, so it serves every scheme.

const STEP = 2;
/** A bracket pair this short reads worse when it is broken than when it overruns the line. */
const SHORTEST_BROKEN = 16;
const OPENERS = '([{<';
const CLOSERS = ')]}>';
/** What follows the word `operator` and is no bracket or comma, although it looks like one. */
const OPERATOR = /<=>|<<=?|>>=?|[<>]=?|,/y;

/**
 * `text` with each bracketed list that does not fit in `width` columns set one item to a line.
 * Only white space changes. A line can still be longer, where it has nowhere to break.
 */
export function indentSignature(text: string, width: number): string {
  if (text.length <= width) return text;
  const { closers, breaks } = findStructure(text);
  const lines: string[] = [];
  /** Where each broken list that is still open ends. */
  const open: number[] = [];
  let lineStart = 0;
  let indent = 0;

  const breakAt = (at: number): void => {
    lines.push(' '.repeat(indent) + text.slice(lineStart, at).trim());
    lineStart = text[at] === ' ' ? at + 1 : at;
    // The cap keeps the output linear in the input, however deep the nesting.
    indent = Math.min(open.length * STEP, width >> 1);
  };

  for (let at = 0; at < text.length; at++) {
    const closer = closers[at];
    if (at === open.at(-1)) {
      open.pop();
      breakAt(at);
    } else if (closer > 0) {
      const fits = indent + endOfRun(breaks, closer + 1) - lineStart <= width;
      if (fits || closer - at < SHORTEST_BROKEN || isScopeLabel(text, breaks, at, closer)) {
        at = closer;
      } else {
        open.push(closer);
        breakAt(at + 1);
      }
    } else if (breaks[at] === Break.After && open.length > 0) {
      breakAt(at + 1);
    }
  }
  breakAt(text.length);
  return lines.filter((line) => line.trim() !== '').join('\n');
}

enum Break {
  None,
  Before,
  After,
}

/** Words in parentheses that stand for a scope: `(anonymous namespace)::`, `(extension in M):`. */
function isScopeLabel(text: string, breaks: Uint8Array, opener: number, closer: number): boolean {
  return text.startsWith('):', closer) && endOfRun(breaks, opener + 1) === closer;
}

/** The end of the text from `from` that must stay on one line. */
function endOfRun(breaks: Uint8Array, from: number): number {
  let at = from;
  while (at < breaks.length && breaks[at] === Break.None) at++;
  return at === breaks.length || breaks[at] === Break.Before ? at : at + 1;
}

/** The closing bracket for each opening one (else 0), and the places where a line may break. */
function findStructure(text: string): { closers: Int32Array; breaks: Uint8Array } {
  const closers = new Int32Array(text.length);
  const breaks = new Uint8Array(text.length);
  const open: number[] = [];
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    OPERATOR.lastIndex = at;
    if (text.endsWith('operator', at) && OPERATOR.test(text)) {
      at = OPERATOR.lastIndex - 1;
    } else if (char === ',') {
      breaks[at] = Break.After;
    } else if (OPENERS.includes(char) && !isLessThan(text, at)) {
      open.push(at);
    } else if (CLOSERS.includes(char) && !isArrow(text, at)) {
      // A `<` that is still open inside other brackets was a comparison after all.
      while (char !== '>' && text[open.at(-1) ?? -1] === '<') open.pop();
      const opener = open.at(-1);
      if (opener === undefined || text[opener] !== OPENERS[CLOSERS.indexOf(char)]) continue;
      open.pop();
      closers[opener] = at;
      breaks[opener] = Break.After;
      breaks[at] = Break.Before;
    }
  }
  return { closers, breaks };
}

/** `a < b` or `a <= b`. Printers put a comparison with `>` in parentheses, where it closes nothing. */
function isLessThan(text: string, at: number): boolean {
  return text[at] === '<' && (text[at + 1] === ' ' || text[at + 1] === '=');
}

function isArrow(text: string, at: number): boolean {
  return text[at] === '>' && text[at - 1] === '-';
}
