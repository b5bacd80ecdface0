// The parts of a name that are compared. A linker gives only text, so mangled names are printed and
// then read in the same way, and the two sides can come in any spelling.

import { ANONYMOUS, isWord, respell, textOf, tokensOf } from './spelling';

export interface Declaration {
  /** All of it, in the one spelling. */
  readonly text: string;
  /** Such as `vtable for `. */
  readonly label: string;
  /** Of Microsoft's names: `public: static`, and `__cdecl`. */
  readonly access: string;
  readonly convention: string;
  readonly result: string;
  /** Qualified, with its template arguments and ABI tags. */
  readonly name: string;
  /** The segments of the name, without those. */
  readonly path: readonly string[];
  /** Undefined for data. */
  readonly parameters: readonly string[] | undefined;
  /** What follows the parameters, such as `const`. */
  readonly qualifiers: string;
}

const LABEL = /^(?:(?:[a-zA-Z]+(?: ?- ?[a-z]+)? ){1,4}?(?:for|to) ){1,3}/;
const ACCESS = ['public', 'protected', 'private', ':', 'static', 'virtual'];
const CONVENTION = /^__(?:cdecl|(?:std|fast|this|vector|clr|reg)call)$/;
const NOT_NAMES = ['const', 'volatile', 'decltype', '__attribute__', '__declspec'];
const OPENERS = '([{<';
const CLOSERS = ')]}>';

export function plainDeclaration(name: string): Declaration {
  const none = { label: '', access: '', convention: '', result: '', qualifiers: '' };
  return { ...none, text: name, name, path: [name], parameters: undefined };
}

export function parseDeclaration(printed: string): Declaration {
  const spelled = respell(printed);
  const label = LABEL.exec(spelled)?.[0] ?? '';
  const tokens = tokensOf(spelled.slice(label.length));
  const ends = groupEnds(tokens);
  const found = findName(tokens, ends);
  if (!found) return { ...plainDeclaration(spelled.slice(label.length)), text: spelled, label };
  const { start, end, path } = found;
  const before = tokens.slice(0, start);
  const isFunction = tokens[end] === '(';
  const isAccess = (token: string): boolean => ACCESS.includes(token);
  return {
    text: spelled,
    label,
    access: textOf(before.filter(isAccess)),
    convention: before.filter((token) => CONVENTION.test(token)).at(-1) ?? '',
    result: textOf(before.filter((token) => !isAccess(token) && !CONVENTION.test(token))),
    name: textOf(tokens.slice(start, end)),
    path,
    parameters: isFunction ? itemsOf(tokens, ends, end) : undefined,
    qualifiers: textOf(tokens.slice(isFunction ? ends[end] : end)),
  };
}

/**
 * A template's instance without what GNU's demangler prints otherwise than LLVM's: a result that holds
 * an expression or belongs to an enclosing function, and the parameters in the argument `&f(int)`.
 */
export function outlineOf({ label, result, name, parameters, qualifiers }: Declaration): string {
  const tokens = tokensOf(
    name + (parameters ? `(${parameters.join(', ')})${qualifiers}` : qualifiers),
  );
  const ends = groupEnds(tokens);
  const dropped = new Uint8Array(tokens.length);
  for (let at = 1; at < tokens.length; at++) {
    if (tokens[at] !== '&' || (tokens[at - 1] !== '<' && tokens[at - 1] !== ',')) continue;
    if (tokens[at + 1] === '(') dropped[++at] = 1;
    while (at + 1 < tokens.length && !['(', ',', '>'].includes(tokens[at + 1]))
      at = ends[at + 1] - 1;
    while (at + 1 < tokens.length && ![',', '>'].includes(tokens[at + 1])) {
      dropped.fill(1, at + 1, ends[at + 1]);
      at = ends[at + 1] - 1;
    }
  }
  const isSure = !/[<(]/.test(result) && !name.includes(')::');
  return `${label}${isSure ? result : ''} ${textOf(tokens.filter((_, at) => !dropped[at]))}`;
}

/** For each token, the index after it, or after its group if it opens one. */
function groupEnds(tokens: readonly string[]): number[] {
  const ends = tokens.map((_, at) => at + 1);
  const open: number[] = [];
  tokens.forEach((token, at) => {
    if (token.length > 1) return;
    if (OPENERS.includes(token)) open.push(at);
    const opener = OPENERS[CLOSERS.indexOf(token)];
    if (!opener) return;
    // In an expression, `<` and `>` need not be brackets.
    while (opener !== '<' && tokens[open.at(-1) ?? -1] === '<') open.pop();
    if (tokens[open.at(-1) ?? -1] === opener) ends[open.pop()!] = at + 1;
  });
  return ends;
}

interface FoundName {
  readonly start: number;
  readonly end: number;
  readonly path: string[];
}

/** The first name that has parameters, or else the last name. Those before it spell its type. */
function findName(tokens: readonly string[], ends: readonly number[]): FoundName | undefined {
  let last: FoundName | undefined;
  for (let at = 0; at < tokens.length;) {
    if (isSegment(tokens[at]) || (at === 0 && tokens[0] === '<')) {
      last = qualifiedName(tokens, ends, at);
      at = last.end;
      if (tokens[at] === '(' && !isDeclarator(tokens, at)) break;
    } else {
      at = tokens[at] === '(' && isDeclarator(tokens, at) ? at + 1 : ends[at];
    }
  }
  return last;
}

function isSegment(token: string | undefined): boolean {
  if (token === undefined || NOT_NAMES.includes(token)) return false;
  return isWord(token) || token === ANONYMOUS || (token.length > 1 && token.startsWith('`'));
}

/** As in `void (*handler(int))(int)`, where the name is inside the parentheses. */
function isDeclarator(tokens: readonly string[], open: number): boolean {
  const first = tokens[open + 1] ?? '';
  return ['*', '&', '&&'].includes(first) || CONVENTION.test(first);
}

function qualifiedName(
  tokens: readonly string[],
  ends: readonly number[],
  start: number,
): FoundName {
  const path: string[] = [];
  for (let at = start; ; at++) {
    const segment = tokens[at];
    path.push(segment);
    at = ends[at];
    // A conversion's type runs up to its parameters.
    while (segment === 'operator' && at < tokens.length && tokens[at] !== '(') at = ends[at];
    while (tokens[at] === '<' || tokens[at]?.startsWith('[abi:')) at = ends[at];
    if (tokens[at] === '::' && tokens[at + 1] === '<' && tokens[ends[at + 1]] !== '::')
      at = ends[at + 1];
    // A function is the scope of its static variables.
    let next = tokens[at] === '(' ? ends[at] : at;
    while (next > at && ['const', 'volatile', '&', '&&'].includes(tokens[next])) next++;
    if (tokens[next] !== '::' || next + 1 === tokens.length) return { start, end: at, path };
    at = next;
  }
}

function itemsOf(tokens: readonly string[], ends: readonly number[], open: number): string[] {
  const items: string[] = [];
  const close = ends[open] - 1;
  for (let start = open + 1, at = start; start < close; start = ++at) {
    while (at < close && tokens[at] !== ',') at = ends[at];
    items.push(textOf(tokens.slice(start, at)));
  }
  return items;
}
