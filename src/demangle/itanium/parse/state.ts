// What the parser remembers within one name, and the small productions that every area uses.
import { Char, isDigit, isUpper } from '../../core/chars';
import { fail } from '../../core/failure';
import { advance, decimal, eat, expect, peek, position, take } from '../../core/input';
import { Limit } from '../../core/limits';
import { endList, kindOf, leaf, NONE, textLeaf, type Node } from '../../core/tree';
import { Kind, Qualifier } from '../kinds';
import { STD_CODES } from '../vocabulary';
import { doubts, isDisputed, noteOddities, Quirk } from './dialects';
import { fitsRole, isArgumentWith, unadjustedParameters, type Role } from './plausibility';

/** In the symbol's own name, where nothing gives `T_` a meaning. */
export const OUTSIDE = -1;

export const state = {
  substitutionCount: 0,
  /** The `Qualifier` bits of the name that was parsed last. */
  nameQualifiers: 0,
  /** The function whose template parameters `T_` must be among, OUTSIDE, or NONE for unknown. */
  signatureOf: NONE,
  /** Where the last part of a conversion operator's type starts. */
  conversionAt: -1,
  /** Where the latest type that is a template argument starts. */
  argumentAt: -1,
  /** The latest variable that was the scope of a lambda. */
  variable: NONE,
};

/** Every candidate takes at least one byte of the name. */
const substitutions = new Int32Array(Limit.Name);
/** Where the spelling of each ends. */
const ends = new Int32Array(Limit.Name);

export function resetState(): void {
  state.substitutionCount = 0;
  state.signatureOf = OUTSIDE;
  state.variable = NONE;
  state.conversionAt = state.argumentAt = -1;
}

/** Makes `node` the next candidate for substitution. */
export function remember(node: Node): Node {
  ends[state.substitutionCount] = position;
  substitutions[state.substitutionCount++] = node;
  return node;
}

export function candidate(index: number): Node {
  return substitutions[index];
}

/** <substitution> ::= S [<seq-id>] _ | St | Sa | Sb | Ss | Si | So | Sd */
export function substitution(role: Role): Node {
  advance(1);
  if (peek() >= Char.a) {
    const row = STD_CODES.find(Char.S, peek());
    if (row < 0) fail('a substitution');
    advance(1);
    return leaf(Kind.StdName, row);
  }
  const index = sequenceId();
  if (index >= state.substitutionCount) fail('a substitution for an earlier component');
  expect(Char.Underscore);
  if (isDisputed()) weighSubstitution(index, role);
  return substitutions[index];
}

function weighSubstitution(index: number, role: Role): void {
  const node = substitutions[index];
  if (!fitsRole(node, ends[index], role)) noteOddities(1);
  if (state.variable !== NONE && state.signatureOf !== OUTSIDE) {
    if (isArgumentWith(state.variable, node, state.signatureOf)) noteOddities(1);
  }
  if (doubts(Quirk.SubstitutesAuto) && state.signatureOf === OUTSIDE) {
    if (kindOf(node) === Kind.TemplateParameter) fail('a substitution that is no parameter');
  }
}

/** [<seq-id>], a number in base 36. Gives 0 when it is absent, and otherwise one more than it. */
export function sequenceId(): number {
  const start = position;
  let value = 0;
  for (let code = peek(); isDigit(code) || isUpper(code); code = peek()) {
    if (value > Limit.Name) fail('a smaller number');
    value = value * 36 + (code <= Char._9 ? code - Char._0 : code - Char.A + 10);
    advance(1);
  }
  return position === start ? 0 : value + 1;
}

/** [<number>] _ gives 0 when the number is absent, and otherwise one more than it. */
export function ordinal(): number {
  const value = isDigit(peek()) ? decimal() + 1 : 0;
  expect(Char.Underscore);
  return value;
}

/** <number> ::= [n] <decimal digits>, of any size */
export function number(): Node {
  const negative = eat(Char.n);
  const start = position;
  if (!isDigit(peek())) fail('a number');
  while (isDigit(peek())) advance(1);
  return textLeaf(Kind.Number, negative ? 1 : 0, start, position);
}

/** <source-name> ::= <positive length number> <identifier> */
export function identifier(): Node {
  if (peek() === Char._0) fail('a length above zero');
  const length = decimal();
  const start = take(length);
  return textLeaf(Kind.Identifier, 0, start, start + length);
}

/** <CV-qualifiers> ::= [r] [V] [K] */
export function cvQualifiers(): number {
  let qualifiers = 0;
  if (eat(Char.r)) qualifiers |= Qualifier.Restrict;
  if (eat(Char.V)) qualifiers |= Qualifier.Volatile;
  if (eat(Char.K)) qualifiers |= Qualifier.Const;
  return qualifiers;
}

/** [<ref-qualifier>] ::= R | O */
export function refQualifier(): number {
  if (eat(Char.R)) return Qualifier.LValue;
  return eat(Char.O) ? Qualifier.RValue : 0;
}

/** Ends the list of the parameters of a function, a function type or a lambda. */
export function endParameters(mark: number): Node {
  const parameters = endList(Kind.List, 0, mark);
  if (isDisputed()) noteOddities(unadjustedParameters(parameters));
  return parameters;
}
