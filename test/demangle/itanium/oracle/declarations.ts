// Random declarations. Each is one line of source, with the text that one of its symbols must have.
import { bodyOf, passed, randomLambda } from './bodies';
import { Choices } from './choices';
import { classWithMember, heir } from './members';
import { SOURCE, term, VOID } from './model';
import {
  anySignature,
  DEEPEST,
  functionSource,
  functionText,
  headIn,
  innerScope,
  keep,
  newTypes,
  prefix,
  shown,
  stated,
  type Piece,
  type Scope,
} from './scopes';
import type { Toolchain } from './toolchains';

export interface Declaration {
  /** An identifier that only the symbols of this declaration hold. */
  readonly mark: string;
  readonly source: string;
  readonly text: string;
}

const NAMESPACES = [
  ['', ''],
  ['', ''],
  ['namespace n {', 'n::'],
  ['namespace n::m {', 'n::m::'],
  ['namespace n { inline namespace v1 {', 'n::v1::'],
  ['namespace std {', 'std::'],
];

export function randomDeclarations(
  toolchain: Toolchain,
  seed: number,
  count: number,
): Declaration[] {
  const choices = new Choices(seed);
  return Array.from({ length: count }, (_, i) => declaration(choices, toolchain, `q${i}q`));
}

function declaration(choices: Choices, toolchain: Toolchain, mark: string): Declaration {
  const [opening, path] = choices.pick(NAMESPACES);
  const scope = {
    choices,
    toolchain,
    mark,
    types: newTypes(choices, toolchain),
    level: 0,
    text: path,
    path,
  };
  const { source, use, text } = choices.first([
    () => freeFunction(scope),
    () => freeFunction(scope),
    () => classWithMember(scope),
    () => classWithMember(scope),
    () => classWithMember(scope),
    () => variable(scope),
    () => choices.oneIn(3) && internalFunction(scope),
    () => choices.oneIn(2) && heir(scope),
  ]);
  const closing = opening.replace(/[^{]/g, '').replaceAll('{', '}');
  const user = `extern "C" void use_${mark}() { ${use} }`;
  return { mark, source: `${opening} ${source} ${closing} ${user}`.replace(/\s+/g, ' '), text };
}

function freeFunction(scope: Scope): Piece {
  const { mark } = scope;
  const signature = anySignature(scope);
  const { head } = signature;
  // A function gets the tags of a return type that its name leaves out.
  const plain = head ? signature : { ...signature, result: VOID };
  const body = bodyOf(scope, head, functionText(plain, scope.text + mark));
  return {
    source: `${functionSource(plain, mark)} ${body.source}`,
    use: keep(`&${scope.path}${mark}${stated(head)}`),
    text: body.text,
  };
}

/** It has no lambdas, which Clang would number through the whole file. */
function internalFunction(scope: Scope): Piece {
  const isStatic = scope.choices.oneIn(2);
  const text = isStatic ? scope.text : `${scope.text}(anonymous namespace)::`;
  const piece = freeFunction({ ...scope, text, level: DEEPEST });
  const source = isStatic
    ? piece.source.replace(' inline ', ' static ')
    : `namespace { ${piece.source} }`;
  return { ...piece, source };
}

function variable(scope: Scope): Piece {
  const { choices, mark } = scope;
  const name = scope.path + mark;
  const head = choices.oneIn(2) ? headIn(scope) : undefined;
  if (head && choices.oneIn(2)) {
    const source = `${prefix(head)} int ${mark};`;
    return { source, use: keep(`&${name}${stated(head)}`), text: name + shown(head) };
  }
  // What the lambda is given is stated outside the template.
  const inner = innerScope(scope, undefined, name + shown(head));
  const isPassed = choices.oneIn(3);
  const lambda = randomLambda(inner, !isPassed);
  const source = `${prefix(head)} inline auto ${mark} = ${lambda.source};`;
  const closure = term('class', `decltype(${name}${stated(head)})`, lambda.closure);
  if (isPassed) return { source, ...passed(closure, scope) };
  return { source, use: keep(`&${closure.spell(SOURCE)}::${lambda.call}`), text: lambda.text };
}
