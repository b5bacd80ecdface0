// Nothing marks the end of a conversion operator's type, so in `cv T_ I…E` and `cv 1X I…E` the
// arguments can be those of the type or those of the operator.
import { Char } from '../../core/chars';
import { spend } from '../../core/failure';
import { peek, position, seek, source } from '../../core/input';
import { beginList, dropList, kindOf, node1, NONE, valueOf, type Node } from '../../core/tree';
import { Kind } from '../kinds';
import { STD_NAMES } from '../vocabulary';
import { assumes, lookAhead, Quirk } from './dialects';
import { remember, state } from './state';
import { templateArguments } from './templates';
import { type } from './types';

/** The codes that a type follows at once. */
const DECLARATOR_CODES = [Char.P, Char.R, Char.O, Char.K, Char.V, Char.r, Char.C, Char.G];

/** cv <type>, which may use the operator's own template parameters before their arguments */
export function conversionOperator(): Node {
  const { signatureOf, conversionAt } = state;
  state.signatureOf = NONE;
  findLastPart();
  const result = node1(Kind.ConversionOperator, 0, type());
  state.signatureOf = signatureOf;
  state.conversionAt = conversionAt;
  return result;
}

/** Says that the type at the cursor ends the one that began at `start`, as an array's element does. */
export function continueType(start: number): void {
  if (start === state.conversionAt) findLastPart();
}

function findLastPart(): void {
  state.conversionAt = position;
  while (DECLARATOR_CODES.includes(source[state.conversionAt])) state.conversionAt++;
}

/**
 * Whether the arguments at the cursor belong to `head`, the last name in the operator's type.
 * `isNew` says that it would then become a candidate.
 */
export function ownsArguments(head: Node, isNew: boolean): boolean {
  const kind = kindOf(head);
  if (kind === Kind.StdName) return STD_NAMES[valueOf(head)].templateArguments === '';
  if (hasSecondList(isNew ? head : NONE)) return true;
  // An operator whose type has a template parameter is a template, and needs the only list.
  return kind !== Kind.TemplateParameter && !assumes(Quirk.OperatorArguments);
}

/**
 * Reads ahead as if the list were the type's. If it is the operator's, more candidates come before
 * it, so its substitutions can fail.
 */
function hasSecondList(candidate: Node): boolean {
  const saved = { ...state };
  const start = position;
  const mark = beginList();
  if (candidate !== NONE) remember(candidate);
  const found = lookAhead(templateArguments) !== undefined && peek() === Char.I;
  spend(position - start);
  seek(start);
  dropList(mark);
  Object.assign(state, saved);
  return found;
}
