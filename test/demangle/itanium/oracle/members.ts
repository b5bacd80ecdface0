// Classes, each with the member that is to be tested.
import { bodyOf, randomLambda } from './bodies';
import type { Head } from './heads';
import { SOURCE, spell, spellList, TEXT, VOID } from './model';
import {
  anySignature,
  DEEPEST,
  functionSource,
  functionText,
  headIn,
  innerScope,
  keep,
  prefix,
  shown,
  signatureOf,
  stated,
  type Piece,
  type Scope,
} from './scopes';
import { MEMBER_QUALIFIERS } from './types';

const OPERATORS = ['+', '<', '<<', '<=>', '==', '->*', ',', '[]', '%='];

export function classWithMember(outer: Scope): Piece {
  const { choices, mark } = outer;
  const head = choices.oneIn(2) ? headIn(outer) : undefined;
  const text = outer.text + mark + shown(head);
  const path = outer.path + mark + stated(head);
  const scope = innerScope(outer, head, text, path);
  const member = choices.first([
    () => method(scope),
    () => method(scope),
    () => conversion(scope),
    () => conversion(scope),
    () => constructorOf(scope),
    () => memberLambda(scope, head !== undefined),
    () => virtualMember(scope, text),
  ]);
  return { ...member, source: `${prefix(head)} struct ${mark} { ${member.source} };` };
}

function method(scope: Scope): Piece {
  const { choices } = scope;
  const isOperator = choices.oneIn(3);
  const name = isOperator ? `operator${choices.pick(OPERATORS)} ` : 'run';
  const tag = choices.oneIn(6);
  const signature = anySignature(scope, isOperator ? 1 : undefined);
  const plain = signature.head ? signature : { ...signature, result: VOID };
  const after = choices.pick(MEMBER_QUALIFIERS);
  const text = functionText(plain, `${scope.text}${name}${tag ? '[abi:v2]' : ''}`, after);
  const body = tag ? { source: '{ throw 0; }', text } : bodyOf(scope, plain.head, text);
  const source = functionSource(plain, name, after);
  return {
    source: `${tag ? source.replace(' inline ', ' [[gnu::abi_tag("v2")]] ') : source} ${body.source}
        ${userOf(undefined, keep(`&Made::${plain.head ? 'template' : ''} ${name}${stated(plain.head)}`))}`,
    use: `${scope.path}::use<${scope.path}>();`,
    text: body.text,
  };
}

function conversion(scope: Scope): Piece {
  const { choices } = scope;
  const head = choices.oneIn(5) ? undefined : headIn(scope, true);
  const within = head ? scope.types.withParameters(head.own) : scope.types;
  const parameter = choices.oneIn(2) && head && choices.pick(head.own.types);
  const type = parameter || within.passable(choices.below(3));
  const after = choices.pick(MEMBER_QUALIFIERS);
  const text = `${scope.text}operator ${spell(type, TEXT)}${shown(head)}() ${after}`;
  const body = bodyOf(scope, head, text);
  const name = `operator Id<${spell(type, SOURCE)}>`;
  const use = `Target (Made::*volatile kept)() ${after} = &Made::operator Target;`;
  return {
    source: `${prefix(head)} ${name}() ${after} ${body.source} ${userOf(head, `using Target = ${spell(type, SOURCE)}; ${use}`)}`,
    use: `${scope.path}::use<${scope.path}>();`,
    text: body.text,
  };
}

function constructorOf(scope: Scope, name = scope.mark, made = scope.path): Piece {
  const { choices, mark } = scope;
  const head = choices.oneIn(2) ? undefined : headIn(scope, true);
  const { takes } = signatureOf(scope, head, 1 + choices.below(4));
  const text = `${scope.text}${mark}${shown(head)}(${spellList(takes, TEXT)})`;
  const given = takes.map((type) => `make<${spell(type, SOURCE)}>()`).join(', ');
  const user = userOf(head, `Made made(${given});`);
  const declarator = `${prefix(head)} ${name}(${spellList(takes, SOURCE)})`;
  const body = bodyOf(scope, head, text);
  return {
    source: `${declarator} ${body.source} ${user}`,
    use: `${scope.path}::use<${made}>();`,
    text: body.text,
  };
}

/** A class that inherits a constructor. */
export function heir(scope: Scope): Piece {
  const { mark } = scope;
  const head = scope.choices.oneIn(2) ? headIn(scope) : undefined;
  const base = `${mark}Base`;
  const inner = innerScope(scope, head, scope.text + mark, scope.path + base + stated(head));
  // Nothing is local to an inherited constructor.
  const { source, use, text } = constructorOf(
    { ...inner, level: DEEPEST },
    base,
    scope.path + mark,
  );
  return {
    source: `${prefix(head)} struct ${base} { ${source} };
        struct ${mark} : ${base}${stated(head)} { using ${base}::${base}; };`,
    use,
    text,
  };
}

/** A lambda in the initializer of a member, or in a default argument. */
function memberLambda(scope: Scope, isTemplate: boolean): Piece {
  // In a template, Clang leaves the member out of the name.
  const isField = !isTemplate && scope.choices.oneIn(2);
  const inner = innerScope(scope, undefined, scope.text + (isField ? 'field' : 'run(int)'));
  const { source, call, text } = randomLambda(inner, true);
  const initializer = `first(${source})`;
  const first = `template <class L> static int first(L) { ${keep(`&L::${call}`)} return 0; }`;
  return {
    source: `${first} ${isField ? `int field = ${initializer};` : `void run(int = ${initializer}) {}`}`,
    use: `${scope.path} made; ${isField ? '' : 'made.run();'}`,
    text,
  };
}

function virtualMember(scope: Scope, classText: string): Piece {
  const signature = { ...signatureOf(scope, undefined), result: VOID };
  const texts = ['vtable', 'typeinfo', 'typeinfo name'].map((it) => `${it} for ${classText}`);
  return {
    source: `virtual ${functionSource(signature, 'run')} {} virtual ~${scope.mark}() {}`,
    use: `${scope.path} made;`,
    text: scope.choices.pick([
      ...texts,
      functionText(signature, `${scope.text}run`),
      `${scope.text}~${scope.mark}()`,
    ]),
  };
}

/** A member that runs the statements with the default arguments of a head. */
function userOf(head: Head | undefined, statements: string): string {
  const more = head ? `, ${head.source}` : '';
  return `template <class Made${more}> static void use() { ${statements} }`;
}
