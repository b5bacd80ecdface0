import { Char } from '../../core/chars';
import { enter, fail, leave } from '../../core/failure';
import { advance, decimal, eat, expect, peek, peekAt, position } from '../../core/input';
import {
  beginList,
  childCount,
  endList,
  leaf,
  node1,
  node2,
  NONE,
  push,
  type Node,
} from '../../core/tree';
import { Kind, Parameter } from '../kinds';
import { argumentsInForce } from '../shape';
import { expression } from './expressions';
import { primaryExpression } from './literals';
import { name } from './names';
import { ordinal, OUTSIDE, state } from './state';
import { expressionUntil, type } from './types';

/** <template-args>, applied to `template` */
export function withArguments(template: Node): Node {
  return node2(Kind.Template, 0, template, templateArguments());
}

/** <template-args> ::= I <template-arg>* [Q <constraint>] E */
export function templateArguments(): Node {
  expect(Char.I);
  const mark = beginList();
  while (peek() !== Char.E && peek() !== Char.Q) push(templateArgument());
  const list = endList(Kind.TemplateArguments, 0, mark);
  if (eat(Char.E)) return list;
  const constraint = requiresClause();
  expect(Char.E);
  return node2(Kind.ConstrainedArguments, 0, list, constraint);
}

/**
 * <template-arg> ::= <type> | X <expression> E | <expr-primary> | J <template-arg>* E
 *                ::= <template-param-decl> <template-arg>
 * Older versions of GCC start a pack with I.
 */
export function templateArgument(): Node {
  switch (peek()) {
    case Char.X:
      advance(1);
      return expressionUntil(Char.E);
    case Char.L:
      return primaryExpression();
    case Char.J:
    case Char.I:
      advance(1);
      return argumentsUntilEnd(Kind.ArgumentPack);
    case Char.T:
      return startsDeclaration() ? declaredArgument() : type();
    default:
      state.argumentAt = position;
      return type();
  }
}

/** <template-arg>* E */
export function argumentsUntilEnd(kind: Kind): Node {
  enter();
  const mark = beginList();
  while (!eat(Char.E)) push(templateArgument());
  leave();
  return endList(kind, 0, mark);
}

function declaredArgument(): Node {
  enter();
  const outer = state.signatureOf;
  state.signatureOf = NONE;
  const declared = declaration(newCounts());
  state.signatureOf = outer;
  const result = node2(Kind.DeclaredArgument, 0, declared, templateArgument());
  leave();
  return result;
}

/**
 * <template-param> ::= T [<number>] _ | TL <level number> _ [<number>] _
 * It stays a reference, since a substitution can carry it into the signature of another template.
 */
export function templateParameter(): Node {
  expect(Char.T);
  let level = 0;
  if (eat(Char.L)) {
    level = decimal() + 1;
    expect(Char.Underscore);
  }
  const index = ordinal();
  if (level > Parameter.MaxLevel || index > Parameter.IndexMask) fail('a smaller number');
  if (level > 0 || state.signatureOf === NONE || state.signatureOf === OUTSIDE) {
    return leaf(Kind.TemplateParameter, (level << Parameter.LevelShift) | index);
  }
  if (index >= childCount(argumentsInForce(state.signatureOf))) {
    fail('a template parameter that has an argument');
  }
  return leaf(Kind.TemplateParameter, Parameter.InSignature | index);
}

/** [Q <constraint-expression>], which can name the parameters of any enclosing template */
export function requiresClause(): Node {
  if (!eat(Char.Q)) return NONE;
  const outer = state.signatureOf;
  state.signatureOf = NONE;
  const constraint = expression();
  state.signatureOf = outer;
  return constraint;
}

/** How many parameters of each sort have been declared. Printing names them by these numbers. */
interface Counts {
  types: number;
  values: number;
  templates: number;
}

function newCounts(): Counts {
  return { types: 0, values: 0, templates: 0 };
}

/** The template head of a lambda, or NONE. */
export function lambdaHead(): Node {
  return startsDeclaration() || peek() === Char.Q ? templateHead(newCounts()) : NONE;
}

/** <template-param-decl>* [Q <constraint>] */
function templateHead(counts: Counts): Node {
  const mark = beginList();
  while (startsDeclaration()) push(declaration(counts));
  return node2(Kind.TemplateHead, 0, endList(Kind.List, 0, mark), requiresClause());
}

function startsDeclaration(): boolean {
  if (peek() !== Char.T) return false;
  const code = peekAt(1);
  return (
    code === Char.y || code === Char.k || code === Char.n || code === Char.t || code === Char.p
  );
}

/**
 * <template-param-decl> ::= Ty | Tk <concept name> | Tn <type> | Tt <template head> E
 *                       ::= Tp <template-param-decl>
 */
function declaration(counts: Counts): Node {
  if (!startsDeclaration()) fail('a template parameter declaration');
  enter();
  const code = peekAt(1);
  advance(2);
  let result: Node;
  if (code === Char.p) {
    result = node1(Kind.PackDeclaration, 0, declaration(counts));
  } else if (code === Char.n) {
    result = node1(Kind.ValueParameterDeclaration, counts.values++, type());
  } else if (code === Char.t) {
    result = node1(Kind.TemplateParameterDeclaration, counts.templates++, templateHead(counts));
    expect(Char.E);
  } else {
    result = node1(Kind.TypeParameterDeclaration, counts.types++, code === Char.k ? name() : NONE);
  }
  leave();
  return result;
}
