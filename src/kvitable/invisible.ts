// The one rule for invisible characters. Wherever text from a file is shown, copied or written into
// a document, they are spelled out, so that a name is what it looks like.

export const NOT_PLAIN_ASCII = /[^ -~]/;

// Built on first use: compiling Unicode properties is slow, and most text is ASCII.
let invisible: RegExp | undefined;

/** Replaces each character that draws nothing, ends a line, reorders text or steers a terminal. */
export function replaceInvisible(text: string, replace: (character: string) => string): string {
  if (!NOT_PLAIN_ASCII.test(text)) return text;
  invisible ??= new RegExp('[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}\\p{Default_Ignorable_Code_Point}]', 'gu');
  return text.replace(invisible, replace);
}

/** `\u{9b}`, which fits any character. */
export function bracedEscape(character: string): string {
  return `\\u{${character.codePointAt(0)!.toString(16)}}`;
}

/** `\u009b` for each UTF-16 unit. */
function unitEscapes(character: string): string {
  return character.replace(
    /[^]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** The text on one line, with invisible characters as `\x1b`, `\u202e` or `\u{e0041}`. */
export function printable(text: string): string {
  return replaceInvisible(text, (character) =>
    character.length > 1 ? bracedEscape(character) : unitEscapes(character).replace('u00', 'x'),
  );
}

/** `JSON.stringify` lets most invisible characters through. This gives the same value without any. */
export function toJson(value: unknown): string {
  return replaceInvisible(JSON.stringify(value), unitEscapes);
}
