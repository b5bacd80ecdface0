// Mangled names in running text, for callers who hold strings.
import { nameEnd, sourceText } from './core/input';
import { acceptOf, outputText, styleOf, type DemangleOptions } from './demangle';
import { parsed, printName, type Accept } from './engine';
import { scanNames } from './scanner';

export interface FoundName {
  /** UTF-16 offsets of the name with its decorations, such as `.text.` and `.cold`. */
  readonly start: number;
  readonly end: number;
  /** The text of that range, with LLVM's escapes such as `\C3\A9` decoded. */
  readonly name: string;
  /** True for a name that looks mangled and does not demangle. */
  readonly malformed: boolean;
}

const encoder = new TextEncoder();

/** `scanNames` on a string, with UTF-16 offsets. */
function scanText(
  text: string,
  accept: Accept,
  visit: (start: number, end: number, malformed: boolean) => void,
): void {
  const bytes = encoder.encode(text);
  let byteOffset = 0;
  let textOffset = 0;
  const advanceTo = (offset: number): number => {
    if (bytes.length === text.length) return offset;
    for (; byteOffset < offset; byteOffset++) {
      const byte = bytes[byteOffset];
      if ((byte & 0xc0) !== 0x80) textOffset += byte >= 0xf0 ? 2 : 1;
    }
    return textOffset;
  };
  scanNames(bytes, accept, (start, end, malformed) =>
    visit(advanceTo(start), advanceTo(end), malformed),
  );
}

/** The mangled names in `text`, in order. */
export function findNames(text: string): FoundName[] {
  return findAccepted(text, acceptOf({}));
}

export function findAccepted(text: string, accept: Accept): FoundName[] {
  const names: FoundName[] = [];
  scanText(text, accept, (start, end, malformed) => {
    const written = text.slice(start, end);
    const name = written.includes('\\') ? sourceText(parsed.restored, nameEnd) : written;
    names.push({ start, end, name, malformed });
  });
  return names;
}

/** `text` with each mangled name replaced by its readable form. */
export function demangleText(text: string, options: DemangleOptions = {}): string {
  return replaceNames(text, options, (readable) => readable);
}

/** `demangleText`, with each readable form passed through `spell`. */
export function replaceNames(
  text: string,
  options: DemangleOptions,
  spell: (readable: string) => string,
): string {
  const style = styleOf(options);
  let result = '';
  let copied = 0;
  scanText(text, acceptOf(options), (start, end, malformed) => {
    if (malformed) return;
    printName(style);
    result += text.slice(copied, start) + spell(outputText());
    copied = end;
  });
  return result + text.slice(copied);
}
