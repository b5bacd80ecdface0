import { Kind } from './kinds';
import { CodeIndex } from './vocabulary';

/** From the tightest binding to the loosest. */
export enum Precedence {
  Primary,
  Postfix,
  Unary,
  Cast,
  MemberPointer,
  Multiplicative,
  Additive,
  Shift,
  Spaceship,
  Relational,
  Equality,
  BitAnd,
  BitXor,
  BitOr,
  And,
  Or,
  Conditional,
  Assignment,
  Comma,
}

interface Operator {
  readonly code: string;
  readonly text: string;
  /** The node that it makes in an expression. */
  readonly kind: Kind;
  readonly precedence: Precedence;
}

/** `spellings` alternates codes and their text. */
function group(kind: Kind, precedence: Precedence, spellings: string): Operator[] {
  const words = spellings.split(' ');
  return words
    .filter((_, i) => i % 2 === 0)
    .map((code, i) => ({ code, text: words[2 * i + 1], kind, precedence }));
}

const OVERLOADABLE = [
  group(Kind.Call, Precedence.Postfix, 'cl ()'),
  group(Kind.Subscript, Precedence.Postfix, 'ix []'),
  group(Kind.Member, Precedence.Postfix, 'pt ->'),
  group(Kind.Postfix, Precedence.Postfix, 'pp ++ mm --'),
  group(Kind.Prefix, Precedence.Unary, 'ps + ng - ad & de * co ~ nt ! aw co_await'),
  group(Kind.New, Precedence.Unary, 'nw new na new[]'),
  group(Kind.Delete, Precedence.Unary, 'dl delete da delete[]'),
  group(Kind.Member, Precedence.MemberPointer, 'pm ->*'),
  group(Kind.Binary, Precedence.Multiplicative, 'ml * dv / rm %'),
  group(Kind.Binary, Precedence.Additive, 'pl + mi -'),
  group(Kind.Binary, Precedence.Shift, 'ls << rs >>'),
  group(Kind.Binary, Precedence.Spaceship, 'ss <=>'),
  group(Kind.Binary, Precedence.Relational, 'lt < gt > le <= ge >='),
  group(Kind.Binary, Precedence.Equality, 'eq == ne !='),
  group(Kind.Binary, Precedence.BitAnd, 'an &'),
  group(Kind.Binary, Precedence.BitXor, 'eo ^'),
  group(Kind.Binary, Precedence.BitOr, 'or |'),
  group(Kind.Binary, Precedence.And, 'aa &&'),
  group(Kind.Binary, Precedence.Or, 'oo ||'),
  group(Kind.Conditional, Precedence.Conditional, 'qu ?'),
  group(Kind.Binary, Precedence.Assignment, 'aS = pL += mI -= mL *= dV /= rM %='),
  group(Kind.Binary, Precedence.Assignment, 'aN &= oR |= eO ^= lS <<= rS >>='),
  group(Kind.Binary, Precedence.Comma, 'cm ,'),
].flat();

const IN_EXPRESSIONS_ONLY = [
  group(Kind.Member, Precedence.Postfix, 'dt .'),
  group(Kind.Member, Precedence.MemberPointer, 'ds .*'),
  group(Kind.NamedCast, Precedence.Postfix, 'sc static_cast dc dynamic_cast'),
  group(Kind.NamedCast, Precedence.Postfix, 'cc const_cast rc reinterpret_cast'),
  group(Kind.Keyword, Precedence.Postfix, 'ti typeid te typeid'),
  group(Kind.Keyword, Precedence.Unary, 'st sizeof sz sizeof at alignof az alignof nx noexcept'),
].flat();

export const OPERATORS: readonly Operator[] = [...OVERLOADABLE, ...IN_EXPRESSIONS_ONLY];
export const OPERATOR_CODES = new CodeIndex(OPERATORS);

/** Whether a function can be named after the operator in this row, which may be -1. */
export function isOverloadable(row: number): boolean {
  return row >= 0 && row < OVERLOADABLE.length;
}
