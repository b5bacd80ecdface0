// `@FILE` stands for the arguments in FILE.
import { readFileSync } from 'node:fs';
import { causeOf } from './errors';

/** An argument that names no file stays, since a name such as `@__swiftmacro_…` starts alike. */
const NO_SUCH_FILE = ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'EINVAL'];

/** `within` holds the files that are being read, outermost first. */
export function expandArgumentFiles(args: string[], within: readonly string[] = []): string[] {
  return args.flatMap((arg) => {
    const text = arg.startsWith('@') ? readIfThere(arg.slice(1)) : undefined;
    if (text === undefined) return [arg];
    if (within.includes(arg)) throw new Error(`${arg}: the file includes itself`);
    return expandArgumentFiles(wordsOf(text), [...within, arg]);
  });
}

function readIfThere(path: string): string | undefined {
  if (path.includes('\0')) return undefined;
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    if (NO_SUCH_FILE.includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw new Error(`@${path}: ${causeOf(error)}`, { cause: error });
  }
}

/** White space parts words, quotes join them, and a backslash takes the next character as it is. */
function wordsOf(text: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let quote = '';
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (quote === '' && /\s/.test(character)) {
      if (word !== undefined) words.push(word);
      word = undefined;
      continue;
    }
    word ??= '';
    if (character === '\\') word += text.charAt(++at);
    else if (character === quote) quote = '';
    else if (quote === '' && (character === '"' || character === "'")) quote = character;
    else word += character;
  }
  if (word !== undefined) words.push(word);
  return words;
}
