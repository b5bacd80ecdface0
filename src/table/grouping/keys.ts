import type { Value } from '../schema';

const NONE_LIKE = /^\(+none\)+$/;

/** A KVITable's keys are text. No two values of a field share one. */
export function keyText(value: Value): string {
  if (value === null) return '(none)';
  const text = String(value);
  return NONE_LIKE.test(text) ? `(${text})` : text;
}

/** The reverse of `keyText`, but that numbers and booleans stay text. */
export function keyValue(text: string): string | null {
  if (text === '(none)') return null;
  return NONE_LIKE.test(text.slice(1, -1)) ? text.slice(1, -1) : text;
}
