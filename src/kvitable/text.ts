// Text from anywhere, made safe to show and measured in terminal columns.
import { eastAsianWidth } from 'get-east-asian-width';

const NOT_PLAIN_ASCII = /[^ -~]/;
/** Control characters, line separators, and the marks that reorder the text around them. */
// eslint-disable-next-line no-control-regex
const UNPRINTABLE = /[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

/** Replaces each character that would act on a terminal, or on the text around it. */
export function replaceUnprintable(text: string, replace: (character: string) => string): string {
  return NOT_PLAIN_ASCII.test(text) ? text.replace(UNPRINTABLE, replace) : text;
}

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

function visibleEscape(character: string): string {
  return unicodeEscape(character).replace('u00', 'x');
}

/** The text on one line, with unprintable characters spelled out as `\x1b` or `\u202e`. */
export function printable(text: string): string {
  return replaceUnprintable(text, visibleEscape);
}

// Built on first use: compiling Unicode properties is slow, and most text is ASCII.
let zeroWidth: RegExp | undefined;

/** The columns that printable text takes: two for a wide character, none for a combining one. */
export function displayWidth(text: string): number {
  if (!NOT_PLAIN_ASCII.test(text)) return text.length;
  zeroWidth ??= new RegExp('[\\p{Mn}\\p{Me}\\p{Cf}\\u1160-\\u11ff]', 'gu');
  let width = 0;
  for (const character of text.replace(zeroWidth, '')) {
    width += eastAsianWidth(character.codePointAt(0)!);
  }
  return width;
}

export type Alignment = 'left' | 'right';

export function pad(text: string, width: number, alignment: Alignment): string {
  const gap = ' '.repeat(Math.max(0, width - displayWidth(text)));
  return alignment === 'left' ? text + gap : gap + text;
}

export function escapeHtml(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};
