// Text from anywhere, made safe to show and measured in terminal columns.
import { eastAsianWidth } from 'get-east-asian-width';
import { NOT_PLAIN_ASCII, printable } from './invisible';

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
