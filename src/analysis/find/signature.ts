// Says how two declarations of one name differ.

import { plural } from '../../text';
import type { Declaration } from './declaration';
import type { Verdict } from './model';
import { isSpaced, textOf, tokensOf } from './spelling';

/** Characters kept on each side of a difference, and within it. */
const CONTEXT = 60;
const LONGEST_MARKED = 120;
const AGREE = 'make the declaration and the definition agree, and rebuild both';

interface Aspect {
  /** What differs, if this does. */
  describe(wanted: Declaration, defined: Declaration): string | false;
  readonly distance: number;
  readonly remedy?: string;
}

const withoutKeys = (text: string): string => text.replace(/\b(?:class|struct) /g, '');
const isConst = ({ qualifiers }: Declaration): boolean => /\bconst\b/.test(qualifiers);

/** The first that differs names the difference. */
const ASPECTS: readonly Aspect[] = [
  {
    describe: (a, b) =>
      !a.parameters !== !b.parameters &&
      (a.parameters
        ? 'It is data, not a function'
        : 'It is a function, and the wanted name has no parameters'),
    distance: 8,
  },
  {
    describe: (a, b) =>
      withoutKeys(a.name) !== withoutKeys(b.name) &&
      `${a.name}${b.name}`.includes('<') &&
      'It is instantiated only for other template arguments',
    distance: 6,
    remedy:
      "move the template's definition into its header, or instantiate it explicitly for these",
  },
  {
    describe: (a, b) =>
      a.text !== b.text &&
      withoutKeys(a.text) === withoutKeys(b.text) &&
      'One side says class where the other says struct',
    distance: 0,
  },
  {
    describe: ({ parameters: a = [] }, { parameters: b = [] }) =>
      a.length !== b.length && `It takes ${plural(b.length, 'parameter')}, not ${a.length}`,
    distance: 4,
  },
  {
    describe({ parameters: a = [] }, { parameters: b = [] }) {
      const index = a.findIndex((type, i) => type !== b[i]);
      if (index < 0) return false;
      const isConstOnly = a[index].replaceAll(' const', '') === b[index].replaceAll(' const', '');
      return `Parameter ${index + 1} ${isConstOnly ? 'differs in const' : 'has another type'}`;
    },
    distance: 2,
  },
  {
    describe: (a, b) =>
      isConst(a) !== isConst(b) &&
      (isConst(a) ? 'It is wanted as const, but is not' : 'It is const, but is wanted without'),
    distance: 0,
  },
  { describe: (a, b) => a.qualifiers !== b.qualifiers && 'Its qualifiers differ', distance: 0 },
  {
    describe: (a, b) => a.convention !== b.convention && 'The calling convention differs',
    distance: 0,
  },
  {
    describe: (a, b) =>
      a.result !== b.result && (a.parameters ? 'The result type differs' : 'Its type differs'),
    distance: 1,
  },
  {
    describe: (a, b) => a.access !== b.access && 'Its access, or being static or virtual, differs',
    distance: 0,
  },
];

export function signatureVerdict(wanted: Declaration, defined: Declaration): Verdict {
  const [left, right] = markDifference(wanted.text, defined.text);
  const others =
    wanted.parameters?.filter((type, i) => type !== defined.parameters?.[i]).length ?? 0;
  const verdict = (what: string, distance: number, remedy = AGREE): Verdict => ({
    match: 'signature',
    explanation: `${what} (wanted ${left}, defined ${right}): ${remedy}.`,
    distance: 10 + distance + Math.min(others, 9) / 10,
  });
  for (const { describe, distance, remedy } of ASPECTS) {
    const what = describe(wanted, defined);
    if (what) return verdict(what, distance, remedy);
  }
  return verdict('Its declaration differs', 5);
}

export function conventionVerdict(wanted: string, defined: string): Verdict {
  const [left, right] = [wanted, defined].map((convention) => `«${convention || '__cdecl'}»`);
  const isSame = wanted.split(' ')[0] === defined.split(' ')[0];
  const what = isSame ? 'The parameters differ' : 'The calling convention differs';
  return {
    match: 'signature',
    explanation: `${what} (wanted ${left}, defined ${right}): ${AGREE}.`,
    distance: 10,
  };
}

/** Both texts, with « » around what lies between their common start and their common end. */
function markDifference(a: string, b: string): string[] {
  const [left, right] = [tokensOf(a), tokensOf(b)];
  const shortest = Math.min(left.length, right.length);
  let start = 0;
  while (start < shortest && left[start] === right[start]) start++;
  let tail = 0;
  while (start + tail < shortest && left.at(-1 - tail) === right.at(-1 - tail)) tail++;
  return [left, right].map((tokens) => {
    const end = tokens.length - tail;
    const gap = (at: number): string =>
      at > 0 && at < tokens.length && isSpaced(tokens[at - 1], tokens[at]) ? ' ' : '';
    const [before, marked, after] = [
      tokens.slice(0, start),
      tokens.slice(start, end),
      tokens.slice(end),
    ].map(textOf);
    const head = before.length > CONTEXT ? `…${before.slice(-CONTEXT)}` : before;
    const middle = marked && `«${cut(marked, LONGEST_MARKED)}»${gap(end)}`;
    return head + gap(start) + middle + cut(after, CONTEXT);
  });
}

function cut(text: string, longest: number): string {
  return text.length > longest ? `${text.slice(0, longest)}…` : text;
}
