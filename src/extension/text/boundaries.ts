// Where a long line may be cut without cutting a name, so that it is never scanned whole.
import { Limit, type FoundName } from '../../demangle';
import { findNames } from '../demangler';

/** Some names hold spaces and brackets, so a cut stays this far from the place of interest. */
const MARGIN = 4096;

/** Characters that a name of any length may hold. */
const NAME_CHARACTERS = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[\w.$@?]/.test(String.fromCharCode(code))),
);

/** The first place from `from` in `direction` that is outside every word, or too far to matter. */
function leaveWord(line: string, from: number, direction: 1 | -1): number {
  const limit = Math.max(0, Math.min(line.length, from + direction * Limit.Name));
  let at = Math.max(0, Math.min(line.length, from));
  while (at !== limit && NAME_CHARACTERS[line.charCodeAt(at)] !== 0) at += direction;
  return at;
}

/** The name in `line` that holds or touches `column`. */
export function findNameAt(line: string, column: number): FoundName | undefined {
  const from = leaveWord(line, column - MARGIN, -1);
  const to = leaveWord(line, column + MARGIN, 1);
  const found = findNames(line.slice(from, to)).findLast(({ start }) => from + start <= column);
  if (!found || from + found.end < column) return undefined;
  return { ...found, start: from + found.start, end: from + found.end };
}

/** A place at or soon after `from` where `text` can be cut in two: best at the end of a line. */
export function findCut(text: string, from: number): number {
  if (from >= text.length) return text.length;
  const ahead = text.slice(from, from + MARGIN);
  const lineEnd = ahead.search(/[\r\n]/);
  if (lineEnd >= 0) return from + lineEnd;
  if (ahead.length < MARGIN) return text.length;
  // Half-decoded Rust names hold spaces and commas, but never these.
  const quote = ahead.search(/["\t]/);
  if (quote >= 0) return from + quote;
  const space = ahead.indexOf(' ');
  return space >= 0 ? from + space : leaveWord(text, from, 1);
}
