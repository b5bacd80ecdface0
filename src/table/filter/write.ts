import type { Value } from '../schema';
import { quote } from './syntax';

/** A value as the filter language spells it. */
export function writeValue(value: Value): string {
  if (typeof value !== 'string') return String(value);
  return /^[\w./$@\\][^\s",*]*$/.test(value) && value !== 'null' ? value : quote(value);
}

/** The term for one value. With `separators`, it takes in the paths below that value too. */
export function writeTerm(field: string, value: Value, separators: Iterable<string> = []): string {
  const below = Array.from(separators, (separator) => `${writeValue(value + separator)}*`);
  return `${field}:${[writeValue(value), ...below].join(',')}`;
}
