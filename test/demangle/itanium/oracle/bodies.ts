// What a function's body can declare: statics, classes and lambdas.
import type { Head } from './heads';
import { SOURCE, spell, spellList, term, TEXT, VOID, type Type, type View } from './model';
import {
  anySignature,
  DEEPEST,
  functionSource,
  functionText,
  innerScope,
  keep,
  newTypes,
  signatureOf,
  stated,
  type Piece,
  type Scope,
} from './scopes';
import { MEMBER_QUALIFIERS } from './types';

const AUTO = term('object', 'auto');

/** The body of the function that has the text. It may declare what is to be tested instead. */
export function bodyOf(outer: Scope, head: Head | undefined, text: string): Omit<Piece, 'use'> {
  const { choices } = outer;
  if (outer.level >= DEEPEST || choices.oneIn(2)) return { source: '{ throw 0; }', text };
  const scope = innerScope(outer, head, text);
  const local = choices.first([
    () => localStatic(scope),
    () => localClass(scope),
    () => localArgument(scope),
    () => localLambda(scope),
    () => localLambda(scope),
  ]);
  return { source: `{ ${local.source} ${local.use} throw 0; }`, text: local.text };
}

function localStatic(scope: Scope): Piece {
  const guard = scope.choices.pick(['', 'guard variable for ']);
  return { source: 'static int once = make<int>();', use: '', text: `${guard}${scope.text}once` };
}

function localClass(outer: Scope): Piece {
  const name = `Local${outer.level}`;
  // Within its own members, a local class is shown without its function.
  const type = term('class', name);
  const scope = { ...outer, types: outer.types.knowing([type, type]) };
  const signature = { ...signatureOf(scope, undefined), result: VOID };
  const after = outer.choices.pick(MEMBER_QUALIFIERS);
  const body = bodyOf(
    scope,
    undefined,
    functionText(signature, `${outer.text}${name}::run`, after),
  );
  return {
    source: `struct ${name} { ${functionSource(signature, 'run', after)} ${body.source} };`,
    use: keep(`&${name}::run`),
    text: body.text,
  };
}

/** A local type as the argument of another template, which brings two signatures into one name. */
function localArgument(scope: Scope): Piece {
  const { choices } = scope;
  const lambda = choices.oneIn(2) ? randomLambda(scope, false) : undefined;
  const local = lambda
    ? term('class', 'decltype(local)', lambda.closure)
    : term('class', 'Last', `${scope.text}Last`);
  const source = lambda ? `auto local = ${lambda.source};` : 'struct Last {};';
  return { source, ...passed(local, scope) };
}

/** Gives the type and another to the prelude's `pass`. */
export function passed(type: Type, { choices, toolchain, types }: Scope): Omit<Piece, 'source'> {
  // A local class that came before its own members would be shown with its function.
  const list = choices.oneIn(2)
    ? [type, types.any(2)]
    : [newTypes(choices, toolchain).any(2), type];
  const [first, second] = list.map((it) => spell(it, TEXT));
  const takes = `A<${first}>, Pair<${second}, ${first}>, A<${second}>`;
  return {
    use: keep(`&pass<${spellList(list, SOURCE)}>`),
    text: `void pass<${first}, ${second}>(${takes})`,
  };
}

function localLambda(scope: Scope): Piece {
  const name = `lambda${scope.level}`;
  const { source, call, text } = randomLambda(scope, true);
  return { source: `auto ${name} = ${source};`, use: keep(`&decltype(${name})::${call}`), text };
}

export function randomLambda(
  scope: Scope,
  hasBody: boolean,
): Record<'source' | 'call' | 'closure' | 'text', string> {
  const { head, takes } = anySignature(scope);
  const { lambdaHeads } = scope.toolchain;
  const showsHead = head && lambdaHeads !== 'nothing';
  const declared =
    lambdaHeads === 'concepts' ? head?.shown : head?.shown.replaceAll('Any $', 'typename $');
  const names = [...(head?.names ?? [])];
  const unbound = new Map(names.map(([parameter, name]) => [parameter, showsHead ? name : 'auto']));
  const view: View = { isSource: false, unbound };
  const closure = `${scope.text}'lambda'${showsHead ? `<${declared}>` : ''}(${spellList(takes, view)})`;
  const text = functionText({ head, result: AUTO, takes }, `${closure}::operator()`, 'const');
  const body = hasBody ? bodyOf(scope, head, text) : { source: '{}', text };
  return {
    source: `[]${head ? `<${head.source}>` : ''}(${spellList(takes, SOURCE)}) ${body.source}`,
    call: head ? `template operator()${stated(head)}` : 'operator()',
    closure,
    text: body.text,
  };
}
