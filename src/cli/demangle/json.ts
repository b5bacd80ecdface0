import { tryDemangle } from '../../demangle/demangle';
import { findNames } from '../../demangle/scan';
import { UNSAFE_CHARACTERS } from './controls';
import type { DemangleFlags } from './flags';

/** A line of JSON for each input that is a name or holds none, and for each name in the others. */
export function jsonLines(inputs: readonly string[], flags: DemangleFlags): string {
  return inputs
    .flatMap((input) => namesIn(input, flags))
    .map((name) => `${toJson({ name, ...tryDemangle(name, flags) })}\n`)
    .join('');
}

function namesIn(input: string, flags: DemangleFlags): string[] {
  const names = findNames(input).map(({ name }) => name);
  if (names.length === 0) return [input];
  // A word such as `-[Class selector:]` or `_GLOBAL__sub_I__Z1fv` is a name as a whole.
  return names[0] !== input && !/\s/.test(input) && tryDemangle(input, flags).status === 'ok'
    ? [input]
    : names;
}

function toJson(value: object): string {
  return JSON.stringify(value).replace(
    UNSAFE_CHARACTERS,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
