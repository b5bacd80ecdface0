// The parts of an identifier that a compiler numbers or hashes, and that change between builds.
import { Char, hexValue, isDigit } from '../core/chars';
import { spend } from '../core/failure';
import { source, textIsAt } from '../core/input';
import { write, writeSource } from '../core/output';
import { kindOf, textEnd, textStart, type Node } from '../core/tree';
import { Kind } from './kinds';

const LAMBDA = '<lambda_';
const HASHED_LAMBDA_LENGTH = LAMBDA.length + 32 + '>'.length;

/**
 * What a counter follows: guards, nameless variables and their types, temporaries, the parts of a
 * coroutine, and tables such as `$handlerMap$0$`.
 */
const COUNTED = ['$TSS', '$S', '$RT', 'Coro$', '$handlerMap$'];

export function isLambda(node: Node): boolean {
  return kindOf(node) === Kind.Identifier && textIsAt(textStart(node), LAMBDA);
}

export function isHashedLambda(node: Node): boolean {
  return textEnd(node) - textStart(node) === HASHED_LAMBDA_LENGTH && isLambda(node);
}

/** Writes an identifier or a funclet's name without its hash or counter. */
export function writeStable(node: Node): void {
  const start = textStart(node);
  const end = textEnd(node);
  const last = source[end - 1];
  const digitsEnd = last === Char.Greater || last === Char.Dollar ? end - 1 : end;
  spend((end - start) >> 4);
  if (isLambda(node) && isSerial(start + LAMBDA.length, digitsEnd)) return write('<lambda>');
  let digits = digitsEnd;
  while (digits > start && isDigit(source[digits - 1])) digits--;
  const isCounter =
    digits < digitsEnd && (kindOf(node) === Kind.Funclet || isCounted(start, digits));
  writeSource(start, isCounter ? digits : digitsEnd);
  writeSource(digitsEnd, end);
}

/** A hash, `1` or `1_2`. The function `<lambda_invoker_cdecl>` has none of these. */
function isSerial(start: number, end: number): boolean {
  for (let at = start; at < end; at++) {
    if (hexValue(source[at]) < 0 && source[at] !== Char.Underscore) return false;
  }
  return true;
}

function isCounted(start: number, end: number): boolean {
  return COUNTED.some((mark) => end - mark.length >= start && textIsAt(end - mark.length, mark));
}
