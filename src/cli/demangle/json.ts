import {
  Accept,
  findAccepted,
  parseString,
  resultInHand,
  type DemangleResult,
} from '../../demangle';
import { toJson } from '../../text';
import { acceptedBy, type DemangleFlags } from './flags';

/** A line of JSON for each input that is a name or holds none, and for each name in the others. */
export function jsonLines(inputs: readonly string[], flags: DemangleFlags): string {
  const accept = acceptedBy(flags);
  const resultOf = (name: string): DemangleResult =>
    parseString(name, flags, accept) ?? resultInHand(flags);
  return inputs
    .flatMap((input) => namesIn(input, accept))
    .map((name) => `${toJson({ name, ...resultOf(name) })}\n`)
    .join('');
}

function namesIn(input: string, accept: Accept): string[] {
  const names = findAccepted(input, accept & ~Accept.Types).map(({ name }) => name);
  if (names.length === 0) return [input];
  // A word such as `-[Class selector:]` or `_GLOBAL__sub_I__Z1fv` is a name as a whole.
  return names[0] !== input && !/\s/.test(input) && !parseString(input, {}, accept)
    ? [input]
    : names;
}
