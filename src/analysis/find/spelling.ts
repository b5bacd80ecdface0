// One spelling for the texts of GNU's, LLVM's and Microsoft's demanglers, and of people.

export const ANONYMOUS = '(anonymous namespace)';
/** Whole: an anonymous namespace, an ABI tag, a name in Microsoft's quotes, an operator, a dotted word. */
const TOKEN =
  /\(anonymous namespace\)|\[abi:\w+\]|`[^`']{0,80}'|operator(?: ?(?:new|delete)\b(?: ?\[\])?| ?(?:\(\)|\[\]|"" ?\w+|<=>|->\*?|<<=?|>>=?|&&|\|\||\+\+|--|[-+*/%^&|~!=<>]=?|,))|~?[\w$\u0080-\uffff]+(?:\.[\w$\u0080-\uffff]+)*|::|&&|\.\.\.|\S/g;
const STARTS_WORD = /^~?[\w$\u0080-\uffff]/;
const ENDS_WORD = /[\w$\u0080-\uffff>*&)\]':]$/;

/** The same thing as the tools spell it, and then as it is spelled here. */
const SYNONYMS: readonly (readonly [RegExp, string])[] = [
  [/`anonymous namespace'|\{anonymous\}/g, ANONYMOUS],
  [/decltype ?\(nullptr\)/g, 'std::nullptr_t'],
  [/^TLS wrapper function for/, 'thread-local wrapper routine for'],
  [/^TLS init function for/, 'thread-local initialization routine for'],
  [/ ?\b__ptr64\b/g, ''],
  [/\b__int64\b/g, 'long long'],
  [/\(void\)/g, '()'],
  [/ const const\b/g, ' const'],
  [/\b(float|double|int) _Complex\b/g, '$1 complex'],
  [/\b__vector\((\d+)\)/g, 'vector[$1]'],
  // Rust's hashes, which some linkers print.
  [/::h[\da-f]{16}$|(?<=\w)\[[\da-f]{8,16}\]/g, ''],
];

/** Some demanglers abbreviate these and others do not. The ABI's namespace stays. */
const STRING =
  /\bbasic_(string)<char, (?:struct )?std::(?:\w+::)?char_traits<char>, (?:class )?std::(?:\w+::)?allocator<char>>/g;
const STREAM =
  /\bbasic_(istream|ostream|iostream)<char, (?:struct )?std::(?:\w+::)?char_traits<char>>/g;
const GNU_LAMBDA = /\{lambda(\([^{}]*\))#(\d+)\}/g;
/** What a leading `const` applies to ends before one of these. */
const AFTER_TYPE = ['*', '&', '&&', ',', ')', '>', '(', '['];

export function tokensOf(text: string): string[] {
  return text.match(TOKEN) ?? [];
}

export function isWord(token: string | undefined): boolean {
  return token !== undefined && STARTS_WORD.test(token);
}

export function textOf(tokens: readonly string[]): string {
  return tokens
    .map((token, i) => (i > 0 && isSpaced(tokens[i - 1], token) ? ` ${token}` : token))
    .join('');
}

export function isSpaced(before: string, token: string): boolean {
  if (before === ',' || (token === '<' && before.startsWith('operator<'))) return true;
  return before !== '::' && (isWord(token) || token === ANONYMOUS) && ENDS_WORD.test(before);
}

export function respell(text: string): string {
  const plain = SYNONYMS.reduce(
    (sofar, [pattern, spelling]) => sofar.replace(pattern, spelling),
    text,
  );
  const tokens = tokensOf(plain.replace(GNU_LAMBDA, asLlvmLambda)).map((token) =>
    token.startsWith('operator') ? token.replace(/ (?![nd])/g, '') : token,
  );
  return textOf(constLast(tokens)).replace(STRING, '$1').replace(STREAM, '$1');
}

/** GNU counts a scope's lambdas from 1. LLVM leaves the first without a number, and goes on from 0. */
function asLlvmLambda(_whole: string, parameters: string, number: string): string {
  return `'lambda${number === '1' ? '' : Number(number) - 2}'${parameters}`;
}

/** People write `const char*` for a parameter or argument, and demanglers `char const*`. */
function constLast(tokens: readonly string[]): string[] {
  const moved: string[] = [];
  /** The depths at which a `const` waits for the end of its type. */
  const waiting: number[] = [];
  let depth = 0;
  tokens.forEach((token, i) => {
    if (token === 'const' && ['(', ',', '<'].includes(tokens[i - 1]))
      return void waiting.push(depth);
    if (waiting.at(-1) === depth && AFTER_TYPE.includes(token)) {
      waiting.pop();
      moved.push('const');
    }
    depth += token === '<' ? 1 : token === '>' ? -1 : 0;
    moved.push(token);
  });
  return moved;
}
