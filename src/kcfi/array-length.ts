import { isIdentifier, Tokens } from './tokens';
import { MAX_DEPTH } from './types';

type Operation = (a: bigint, b: bigint) => bigint | undefined;

const isShift = (count: bigint): boolean => count >= 0n && count < 64n;

/** By rising precedence. */
const LEVELS: readonly Readonly<Record<string, Operation>>[] = [
  { '|': (a, b) => a | b },
  { '&': (a, b) => a & b },
  {
    '<<': (a, b) => (isShift(b) ? a << b : undefined),
    '>>': (a, b) => (isShift(b) ? a >> b : undefined),
  },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  {
    '*': (a, b) => a * b,
    '/': (a, b) => (b ? a / b : undefined),
    '%': (a, b) => (b ? a % b : undefined),
  },
];

/**
 * The value of what stands between an array's brackets; undefined when it cannot be told. A name in
 * capitals is taken for a macro, unless a parameter has it; any other name makes the length vary.
 */
export function arrayLength(
  expression: readonly string[],
  parameters: ReadonlySet<string>,
): bigint | 'variable' | undefined {
  if (expression.includes('sizeof') || expression.length > MAX_DEPTH) return undefined;
  const varies = (token: string): boolean =>
    isIdentifier(token) && (parameters.has(token) || /[a-z]/.test(token));
  if (expression.join('') === '*' || expression.some(varies)) return 'variable';
  const tokens = new Tokens(expression);
  const value = binary(tokens, 0);
  return tokens.atEnd && value !== undefined && value >= 0n ? value : undefined;
}

function binary(tokens: Tokens, level: number): bigint | undefined {
  if (level === LEVELS.length) return primary(tokens);
  let value = binary(tokens, level + 1);
  while (value !== undefined && Object.hasOwn(LEVELS[level], tokens.peek())) {
    const operation = LEVELS[level][tokens.next()];
    const right = binary(tokens, level + 1);
    value = right === undefined ? undefined : operation(value, right);
  }
  return value;
}

function primary(tokens: Tokens): bigint | undefined {
  if (tokens.accept('(')) {
    const value = binary(tokens, 0);
    return tokens.accept(')') ? value : undefined;
  }
  const digits = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)[ul]*$/i.exec(tokens.next())?.[1];
  return digits === undefined ? undefined : BigInt(digits.replace(/^0(?=\d)/, '0o'));
}
