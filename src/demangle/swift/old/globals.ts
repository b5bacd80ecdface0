// Whole symbols in the mangling before Swift 4.0. They become the same trees as current ones.
import { Char, isWordChar } from '../../core/chars';
import { enter, fail, leave } from '../../core/failure';
import { advance, eat, eatText, expect, peek, position, seek } from '../../core/input';
import { beginList, endList, kindOf, leaf, node1, node2, node3, NONE } from '../../core/tree';
import { push, textLeaf, type Node } from '../../core/tree';
import { CodeIndex } from '../grammar/code-index';
import { Operand } from '../grammar/form';
import { formNode, formRow, FORMS } from '../grammar/forms';
import { Change, Specialized } from '../grammar/words';
import { isEntity, isGlobal, Kind, Separator } from '../kinds';
import { embeddedName } from '../names';
import { digits, end, requiredWord } from '../parse/reader';
import { pushSpecializationInfo } from '../parse/specializations';
import { forgetSubstitutions } from '../parse/stack';
import { context, entity, identifier, module, protocol } from './entities';
import { genericSignature, listOf, type } from './types';

const UNCHANGED_CODES =
  'Mf MP Ma ML Mm Mn Mp Wa WG WI Wl WL Wo WP Wt WT Wvd Wvi WV TO To TD Td TW'.split(' ');

const RENAMED_CODES = {
  M: 'N',
  MRf: 'MF',
  MRa: 'MA',
  MRb: 'MB',
  TV: ' override',
  TB: ' behavior initializer',
  Tb: ' behavior setter',
};

/** The old code of each form. Its operands follow it, in the order in which they now precede it. */
const OLD_FORMS = [
  ...UNCHANGED_CODES.map((code) => ({ code, current: code })),
  ...Object.entries(RENAMED_CODES).map(([code, current]) => ({ code, current })),
  ...FORMS.filter(({ code }) => code[0] === 'w').map(({ code }) => ({ code, current: code })),
];
const OLD_FORM_CODES = new CodeIndex(OLD_FORMS);

const CHANGES: readonly (readonly [letter: Char, change: Change])[] = [
  [Char.i, Change.BoxToValue],
  [Char.k, Change.BoxToStack],
  [Char.d, Change.Dead],
  [Char.g, Change.ToGuaranteed],
  [Char.o, Change.ToOwned],
  [Char.s, Change.Exploded],
];

/** mangled-name ::= '_T' global. The optimizer added words such as `_promote0` to functions. */
export function oldName(): Node {
  advance(2);
  const symbol = global();
  if (!isEntity(kindOf(symbol)) || !isWordChar(peek())) return symbol;
  const start = position;
  seek(end);
  return node2(Kind.Suffixed, 0, symbol, textLeaf(Kind.Word, 0, start, end));
}

function global(): Node {
  enter();
  const symbol = globalBody();
  leave();
  return isGlobal(kindOf(symbol)) ? symbol : fail('a symbol');
}

function globalBody(): Node {
  if (eat(Char.t)) return type();
  if (eatText('TS')) return specialization();
  if (eatText('TR')) return reabstraction('TR');
  if (eatText('Tr')) return reabstraction('Tr');
  if (eatText('PA')) return formNode(eat(Char.o) ? 'Ta' : 'TA', eatText('__T') ? global() : NONE);
  const row = OLD_FORM_CODES.read();
  if (row < 0) return entity();
  const { current } = OLD_FORMS[row];
  const { operands } = FORMS[formRow(current)];
  return formNode(current, ...operands.map((what) => (OPERANDS[what] ?? identifier)()));
}

const OPERANDS: Partial<Record<Operand, () => Node>> = {
  [Operand.Type]: type,
  [Operand.Protocol]: protocol,
  [Operand.Conformance]: conformance,
  [Operand.Context]: context,
  [Operand.Global]: global,
};

/**
 * protocol-conformance ::= ('u' generic-signature)? type protocol module
 *                      ::= ('u' generic-signature)? 'b' identifier context identifier protocol
 */
function conformance(): Node {
  const signature = eat(Char.u) ? genericSignature() : NONE;
  const isBehavior = eat(Char.b);
  if (isBehavior) identifier();
  const bare = isBehavior ? node2(Kind.MemberType, 0, context(), identifier()) : type();
  const conforming = signature === NONE ? bare : node2(Kind.GenericType, 0, bare, signature);
  return node3(Kind.Conformance, 0, conforming, protocol(), isBehavior ? NONE : module());
}

/** reabstract-signature ::= ('G' generic-signature)? type type, with the destination first */
function reabstraction(code: string): Node {
  const signature = eat(Char.G) ? genericSignature() : NONE;
  const to = type();
  return formNode(code, type(), to, signature);
}

/** global ::= 'TS' ('g' | 'r' | 'f') 'q'? passid argument+ '_' mangled-name */
function specialization(): Node {
  let row = Specialized.FunctionSignature;
  if (eat(Char.g)) row = Specialized.Generic;
  else if (eat(Char.r)) row = Specialized.NotReabstracted;
  else expect(Char.f);
  const mark = beginList();
  pushSpecializationInfo();
  for (let place = 0; !eat(Char.Underscore); place++) {
    if (row !== Specialized.FunctionSignature) {
      push(formNode(' conforming', type(), listOf(Separator.And, conformance)));
    } else if (!eatText('n_')) {
      push(node1(Kind.Argument, place, argumentChange()));
    }
  }
  const details = endList(Kind.List, Separator.Comma, mark);
  if (!eatText('_T')) fail('"_T"');
  forgetSubstitutions();
  return node2(Kind.Specialization, row, global(), details);
}

/** funcsigspecializationarginfo '_' */
function argumentChange(): Node {
  if (eatText('cl')) {
    const closure = embeddedName(identifier(), false);
    return formNode(' closure', closure, listOf(Separator.Nothing, type));
  }
  const change = eatText('cp') ? constant() : changeLetters();
  expect(Char.Underscore);
  return change;
}

function changeLetters(): Node {
  let bits = 0;
  for (const [letter, change] of CHANGES) if (eat(letter)) bits |= change;
  return bits === 0 ? fail('a change to an argument') : leaf(Kind.ArgumentChange, bits);
}

/** funcsigspecializationconstantpropinfo */
function constant(): Node {
  if (eatText('fr')) return formNode(' function', embeddedName(identifier(), false));
  if (eat(Char.g)) return formNode(' global', embeddedName(identifier(), false));
  if (eat(Char.i)) return formNode(' integer', digits());
  if (eatText('fl')) return formNode(' float', digits());
  if (!eatText('se')) fail('a kind of constant');
  const encoding = requiredWord({ 0: 'u8', 1: 'u16' }, "a string's encoding");
  expect(Char.v);
  return formNode(' string', encoding, identifier());
}
