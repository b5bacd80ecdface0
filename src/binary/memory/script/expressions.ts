// Expressions as in C, on unsigned 64-bit numbers. One that depends on the link itself, such as
// `SIZEOF(.text)`, has no value here.

import type { Scanner } from './scanner';

export type Value = bigint | undefined;

export interface Scope {
  symbol(name: string): Value;
  isDefined(name: string): boolean;
  region(name: string): { readonly origin: number; readonly length: number } | undefined;
}

export const SYMBOL = /[A-Za-z_.$][\w.$]*/y;
export const REGION_NAME = /[\w.$-]+/y;
const NUMBER = /\d\w*|\$[\da-f]+[km]?\b/iy;
const DEEPEST = 200;

type Operation = (a: bigint, b: bigint) => Value;
const truth = (holds: boolean): bigint => (holds ? 1n : 0n);
const roundUp: Operation = (a, b) => (b === 0n ? a : ((a + b - 1n) / b) * b);

/** From the loosest to the tightest: each level's pattern. None matches the start of an assignment. */
// prettier-ignore
const LEVELS = [
  /\|\|/y, /&&/y, /\|(?![|=])/y, /\^(?!=)/y, /&(?![&=])/y, /[=!]=/y, /<=|>=|<(?!<)|>(?!>)/y,
  /<<(?!=)|>>(?!=)/y, /[-+](?!=)/y, /[*%](?!=)|\/(?!=|DISCARD)/y,
];

const OPERATIONS: Readonly<Record<string, Operation>> = {
  '||': (a, b) => truth(a !== 0n || b !== 0n),
  '&&': (a, b) => truth(a !== 0n && b !== 0n),
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '&': (a, b) => a & b,
  '==': (a, b) => truth(a === b),
  '!=': (a, b) => truth(a !== b),
  '<': (a, b) => truth(a < b),
  '>': (a, b) => truth(a > b),
  '<=': (a, b) => truth(a <= b),
  '>=': (a, b) => truth(a >= b),
  '<<': (a, b) => a << (b % 64n),
  '>>': (a, b) => a >> (b % 64n),
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0n ? undefined : BigInt.asIntN(64, a) / BigInt.asIntN(64, b)),
  '%': (a, b) => (b === 0n ? undefined : BigInt.asIntN(64, a) % BigInt.asIntN(64, b)),
  MIN: (a, b) => (a < b ? a : b),
  MAX: (a, b) => (a > b ? a : b),
  ALIGN: roundUp,
};

const OF_ONE: Readonly<Record<string, (a: bigint) => bigint>> = {
  '-': (a) => -a,
  '+': (a) => a,
  '~': (a) => ~a,
  '!': (a) => truth(a === 0n),
  ABSOLUTE: (a) => a,
  LOG2CEIL: (a) => (a <= 1n ? 0n : BigInt((a - 1n).toString(2).length)),
};

/** Each form of number, with the prefix that `BigInt` takes for it. */
const NUMBER_FORMS: readonly (readonly [RegExp, string])[] = [
  [/^(?:0x|\$)([\da-f]+)([km]?)$/, '0x'],
  [/^([\da-f]+)[hx]()$/, '0x'],
  [/^([0-7]+)o()$/, '0o'],
  [/^([01]+)b()$/, '0b'],
  [/^(\d+)d()$/, ''],
  [/^(0[0-7]*)([km]?)$/, '0o'],
  [/^(\d+)([km]?)$/, ''],
];
const LONGEST_NUMBER = 70;

export function operate(operator: string, a: Value, b: Value): Value {
  return wrap(a === undefined || b === undefined ? undefined : OPERATIONS[operator](a, b));
}

function wrap(value: Value): Value {
  return value === undefined ? undefined : BigInt.asUintN(64, value);
}

/** expression := binary ["?" expression ":" expression] */
export function readExpression(scanner: Scanner, scope: Scope, depth = 0): Value {
  const condition = readBinary(scanner, scope, 0, depth);
  if (!scanner.accept('?')) return condition;
  const first = readExpression(scanner, scope, depth + 1);
  scanner.expect(':');
  const second = readExpression(scanner, scope, depth + 1);
  if (condition === undefined) return undefined;
  return condition === 0n ? second : first;
}

function readBinary(scanner: Scanner, scope: Scope, level: number, depth: number): Value {
  if (level === LEVELS.length) return readOperand(scanner, scope, depth);
  let value = readBinary(scanner, scope, level + 1, depth);
  for (let operator; (operator = scanner.take(LEVELS[level]));) {
    value = operate(operator, value, readBinary(scanner, scope, level + 1, depth));
  }
  return value;
}

/** operand := sign operand | "(" expression ")" | number | symbol | function "(" arguments ")" */
function readOperand(scanner: Scanner, scope: Scope, depth: number): Value {
  if (depth > DEEPEST) throw scanner.fault(`an expression is more than ${DEEPEST} levels deep`);
  const sign = scanner.take(/[-+~!]/y);
  if (sign) return apply(sign, readOperand(scanner, scope, depth + 1));
  if (scanner.accept('(')) {
    const value = readExpression(scanner, scope, depth + 1);
    scanner.expect(')');
    return value;
  }
  const number = scanner.take(NUMBER);
  if (number) return numberOf(number.toLowerCase());
  const name = scanner.word(SYMBOL);
  if (name === undefined) throw scanner.fault('expected an expression');
  if (!scanner.accept('(')) return scope.symbol(name);
  const value = readArguments(name, scanner, scope, depth + 1);
  scanner.skipRest('(', ')');
  return value;
}

function apply(operator: string, value: Value): Value {
  return wrap(value === undefined ? undefined : OF_ONE[operator](value));
}

function readArguments(name: string, scanner: Scanner, scope: Scope, depth: number): Value {
  if (name === 'DEFINED') return truth(scope.isDefined(scanner.word(SYMBOL) ?? ''));
  if (name === 'ORIGIN' || name === 'LENGTH') {
    const region = scope.region(scanner.word(REGION_NAME) ?? '');
    return region && BigInt(name === 'ORIGIN' ? region.origin : region.length);
  }
  if (Object.hasOwn(OF_ONE, name)) return apply(name, readExpression(scanner, scope, depth));
  if (!Object.hasOwn(OPERATIONS, name)) return undefined;
  const first = readExpression(scanner, scope, depth);
  if (!scanner.accept(',')) return undefined;
  return operate(name, first, readExpression(scanner, scope, depth));
}

function numberOf(text: string): Value {
  if (text.length > LONGEST_NUMBER) return undefined;
  for (const [form, prefix] of NUMBER_FORMS) {
    const [, digits, unit] = form.exec(text) ?? [];
    if (digits) return wrap(BigInt(prefix + digits) << (unit ? (unit === 'k' ? 10n : 20n) : 0n));
  }
  return undefined;
}
