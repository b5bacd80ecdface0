// Fits a name to a width. Generic arguments go first, then parameters, then the middle of the path.
import { displayWidth } from '../kvitable';

const MARK = '…';

/** Brackets; and, to be passed over, what only looks like them. */
const TOKENS = /operator(?:<=>|<<|>>|<|>|\(\))|->|\(anonymous namespace\)|[<>()]/g;

/** Empties the argument lists that lie in `keep` others. Rust's `<T as Trait>` is no such list. */
function collapse(text: string, open: '<' | '(', keep: number): string {
  const close = open === '<' ? '>' : ')';
  const isList: boolean[] = [];
  let depth = 0;
  let result = '';
  let copied = 0;
  let start = 0;
  for (const { 0: token, index } of text.matchAll(TOKENS)) {
    if (token === open) {
      const list = open === '(' || /[\w:\]]/.test(text.charAt(index - 1));
      isList.push(list);
      if (list && depth++ === keep) start = index + 1;
    } else if (token === close && isList.pop() && --depth === keep && index > start + 1) {
      result += text.slice(copied, start) + MARK;
      copied = index;
    }
  }
  return result + text.slice(copied);
}

/** As many of the characters as fit. */
function take(characters: string[], width: number): string[] {
  const end = characters.findIndex((character) => (width -= displayWidth(character)) < 0);
  return end < 0 ? characters : characters.slice(0, end);
}

/** Most of the room goes to the end, where the base name is. */
function cutMiddle(text: string, width: number): string {
  const characters = [...text];
  const head = take(characters, Math.floor(width / 4)).join('') + MARK;
  return (
    head +
    take(characters.reverse(), width - displayWidth(head))
      .reverse()
      .join('')
  );
}

const STEPS: readonly ((text: string) => string)[] = [
  (text) => collapse(text, '<', 2),
  (text) => collapse(text, '<', 1),
  (text) => collapse(text, '<', 0),
  (text) => collapse(text, '(', 0),
  // Swift's result type follows the parameters.
  (text) => text.replace(/ -> (?!.* in ).*$/, ''),
];

export function shorten(text: string, width: number): string {
  for (const step of STEPS) {
    if (displayWidth(text) <= width) return text;
    text = step(text);
  }
  return displayWidth(text) <= width ? text : cutMiddle(text, width);
}
