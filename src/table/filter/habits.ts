// What people bring from shells, word processors and other query languages. Taken for plain text,
// any of it would give wrong rows without a word.

export const CONNECTIVE = /(and|or|&&?|\|\|?)(?:\s+|$)/iy;

/** cmd.exe leaves single quotes on, and documents curl them. `'lambda'` is part of C++ names. */
const QUOTATION = `(?!'(?:lambda|unnamed)\\d*')(?:'[^']+'|[“„”][^“„”]+[”“]|[‘‚’][^‘‚’]+[’‘]|«[^«»]+»)`;
export const FOREIGN_QUOTATION = new RegExp(`${QUOTATION}(?!\\S)`, 'y');
export const FOREIGN_VALUE = new RegExp(`${QUOTATION}(?![^\\s,])`, 'y');

/** Each applies only when its group is a field's name, which `$1` then stands for. */
const REFUSALS: readonly (readonly [RegExp, string])[] = [
  [
    /\(+\s*-?([a-z]+)\s*(?::(?!:)|!?=|[<>])[^)]*\)*/iy,
    'There are no brackets: every term must hold.',
  ],
  [/['“„”‘‚’«`]-?([a-z]+)\s*(?::(?!:)|!?=|[<>])\s*\S*/iy, 'The closing quote is missing.'],
  [/[-+]?\d[\w.]*\s*[<>=!]=?\s*([a-z]+)\b\S*/iy, 'Put the field first, as in $1>30.'],
  [
    /([a-z]+)(?:\s+(?:not\s+)?(?:is|in|like|contains|matches)\s+(?:not\s+)?|\s*[=!]~(?=[\s/])\s*|\s*~=\s*|\s+~\s+)\S+/iy,
    'Write $1:value, $1:a,b for one of several values, or $1:*part* for a pattern.',
  ],
];

/** The form to use, if what stands at `at` is one of these habits. */
export function refusalAt(
  filter: string,
  at: number,
  isField: (word: string) => boolean,
): { end: number; reason: string } | undefined {
  for (const [pattern, reason] of REFUSALS) {
    pattern.lastIndex = at;
    const field = pattern.exec(filter)?.[1];
    if (field && isField(field)) {
      return { end: pattern.lastIndex, reason: reason.replaceAll('$1', field) };
    }
  }
  return undefined;
}
