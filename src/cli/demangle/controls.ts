// Punycode and string constants can decode to characters that drive a terminal.

/** Control characters, line separators, and those that reorder text. */
export const UNSAFE_CHARACTERS = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;

export function escapeControls(text: string): string {
  return text.replace(
    UNSAFE_CHARACTERS,
    (character) => `\\u{${character.charCodeAt(0).toString(16)}}`,
  );
}
