// Random declarations. Each is one line of source, with the text that one of its symbols must have.
import { Choices } from './choices';
import { randomHead, type Head } from './heads';
import { composed, SOURCE, spell, spellList, term, TEXT, VOID } from './model';
import type { Type, View } from './model';
import type { Toolchain } from './toolchains';
import { isPlain, MEMBER_QUALIFIERS, Types } from './types';

export interface Declaration {
  /** An identifier that only the symbols of this declaration hold. */
  readonly mark: string;
  readonly source: string;
  readonly text: string;
}

/** Where a declaration stands. */
interface Scope {
  readonly types: Types;
  readonly level: number;
  /** What goes before a member's name in its text. */
  readonly text: string;
  /** The same in source. It is empty within a function. */
  readonly path: string;
}

interface Piece {
  readonly source: string;
  /** Statements that make the compiler emit the symbol. */
  readonly use: string;
  readonly text: string;
}

interface Signature {
  readonly head: Head | undefined;
  readonly result: Type;
  readonly takes: readonly Type[];
}

const NAMESPACES = [
  ['', ''],
  ['', ''],
  ['namespace n {', 'n::'],
  ['namespace n::m {', 'n::m::'],
  ['namespace n { inline namespace v1 {', 'n::v1::'],
  ['namespace std {', 'std::'],
];
const OPERATORS = ['+', '<', '<<', '<=>', '==', '->*', ',', '[]', '%='];
const DEEPEST = 3;
const AUTO = term('object', 'auto');

const keep = (address: string): string => `{ auto volatile kept = ${address}; }`;
const prefix = (head?: Head): string =>
  head ? `template <${head.source}> ${head.constraint}` : '';
const stated = (head?: Head): string => (head ? `<${head.arguments.source}>` : '');
const shown = (head?: Head): string => (head ? `<${head.arguments.text}>` : '');

/** Only templates have their return type in their name. */
function functionText({ head, result, takes }: Signature, name: string, after = ''): string {
  const text = `${name}${shown(head)}(${spellList(takes, TEXT)}) ${after}`;
  return head ? spell(result, TEXT, text) : text;
}

function functionSource({ head, result, takes }: Signature, name: string, after = ''): string {
  const declarator = `${name}(${spellList(takes, SOURCE)}) ${after}`;
  return `${prefix(head)} inline Id<${spell(result, SOURCE)}> ${declarator}`;
}

class Generator {
  constructor(
    private readonly choices: Choices,
    private readonly toolchain: Toolchain,
    private readonly mark: string,
  ) {}

  declaration(): Declaration {
    const { choices, mark } = this;
    const [opening, path] = choices.pick(NAMESPACES);
    const scope = { types: this.newTypes(), level: 0, text: path, path };
    const { source, use, text } = choices.first([
      () => this.freeFunction(scope),
      () => this.freeFunction(scope),
      () => this.classWithMember(scope),
      () => this.classWithMember(scope),
      () => this.classWithMember(scope),
      () => this.variable(scope),
      () => choices.oneIn(3) && this.internalFunction(scope),
      () => choices.oneIn(2) && this.heir(scope),
    ]);
    const closing = opening.replace(/[^{]/g, '').replaceAll('{', '}');
    const user = `extern "C" void use_${mark}() { ${use} }`;
    return { mark, source: `${opening} ${source} ${closing} ${user}`.replace(/\s+/g, ' '), text };
  }

  private newTypes(): Types {
    const { choices, toolchain } = this;
    return new Types(
      choices,
      choices.some(1, 2, () => choices.pick(toolchain.extensions)),
    );
  }

  private head({ types, level }: Scope, isDeduced = false): Head {
    return randomHead(this.choices, types, { level, isDeduced });
  }

  private signature({ types }: Scope, head: Head | undefined, count?: number): Signature {
    const within = head ? types.withParameters(head.own) : types;
    const result = within.result();
    const takes = this.choices.some(count ?? 0, count ?? 4, () => within.passable());
    return { head, result, takes: count ? takes : [...takes, ...within.expansion(1)] };
  }

  private anySignature(scope: Scope, count?: number): Signature {
    const { choices } = this;
    const head = choices.oneIn(3) ? undefined : this.head(scope);
    const signature = this.signature(scope, head, count);
    const type = head?.own.types.find(isPlain);
    if (count || !type || !choices.oneIn(4)) return signature;
    // A parameter, and one whose type is an expression of it.
    const named = composed('object', (view) => spell(type, view, view.isSource ? 'p' : ''));
    const form = choices.pick(['@', '&@', 'call(@, @)', 'true ? @ : @', 'sizeof(@), @']);
    const derived = composed(
      'class',
      (view) => `A<decltype(${form.replaceAll('@', view.isSource ? 'p' : 'fp')})>`,
    );
    return { ...signature, takes: [named, derived, ...signature.takes] };
  }

  /** The scope within a function or class, where its type parameters can be named. */
  private inner(scope: Scope, head: Head | undefined, text: string, path = ''): Scope {
    const types = scope.types.knowing(head?.own.types ?? []);
    return { types, level: scope.level + 1, text: `${text}::`, path };
  }

  private freeFunction(scope: Scope): Piece {
    const { mark } = this;
    const signature = this.anySignature(scope);
    const { head } = signature;
    // A function gets the tags of a return type that its name leaves out.
    const plain = head ? signature : { ...signature, result: VOID };
    const body = this.body(scope, head, functionText(plain, scope.text + mark));
    return {
      source: `${functionSource(plain, mark)} ${body.source}`,
      use: keep(`&${scope.path}${mark}${stated(head)}`),
      text: body.text,
    };
  }

  /** It has no lambdas, which Clang would number through the whole file. */
  private internalFunction(scope: Scope): Piece {
    const isStatic = this.choices.oneIn(2);
    const text = isStatic ? scope.text : `${scope.text}(anonymous namespace)::`;
    const piece = this.freeFunction({ ...scope, text, level: DEEPEST });
    const source = isStatic
      ? piece.source.replace(' inline ', ' static ')
      : `namespace { ${piece.source} }`;
    return { ...piece, source };
  }

  /** The body of the function that has the text. It may declare what is to be tested instead. */
  private body(outer: Scope, head: Head | undefined, text: string): Omit<Piece, 'use'> {
    const { choices } = this;
    if (outer.level >= DEEPEST || choices.oneIn(2)) return { source: '{ throw 0; }', text };
    const scope = this.inner(outer, head, text);
    const local = choices.first([
      () => this.localStatic(scope),
      () => this.localClass(scope),
      () => this.localArgument(scope),
      () => this.localLambda(scope),
      () => this.localLambda(scope),
    ]);
    return { source: `{ ${local.source} ${local.use} throw 0; }`, text: local.text };
  }

  private localStatic(scope: Scope): Piece {
    const guard = this.choices.pick(['', 'guard variable for ']);
    return { source: 'static int once = make<int>();', use: '', text: `${guard}${scope.text}once` };
  }

  private localClass(outer: Scope): Piece {
    const name = `Local${outer.level}`;
    // Within its own members, a local class is shown without its function.
    const type = term('class', name);
    const scope = { ...outer, types: outer.types.knowing([type, type]) };
    const signature = { ...this.signature(scope, undefined), result: VOID };
    const after = this.choices.pick(MEMBER_QUALIFIERS);
    const body = this.body(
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
  private localArgument(scope: Scope): Piece {
    const { choices } = this;
    const lambda = choices.oneIn(2) ? this.lambda(scope, false) : undefined;
    const local = lambda
      ? term('class', 'decltype(local)', lambda.closure)
      : term('class', 'Last', `${scope.text}Last`);
    const source = lambda ? `auto local = ${lambda.source};` : 'struct Last {};';
    return { source, ...this.passed(local, scope) };
  }

  /** Gives the type and another to the prelude's `pass`. */
  private passed(type: Type, { types }: Scope): Omit<Piece, 'source'> {
    // A local class that came before its own members would be shown with its function.
    const list = this.choices.oneIn(2) ? [type, types.any(2)] : [this.newTypes().any(2), type];
    const [first, second] = list.map((it) => spell(it, TEXT));
    const takes = `A<${first}>, Pair<${second}, ${first}>, A<${second}>`;
    return {
      use: keep(`&pass<${spellList(list, SOURCE)}>`),
      text: `void pass<${first}, ${second}>(${takes})`,
    };
  }

  private localLambda(scope: Scope): Piece {
    const name = `lambda${scope.level}`;
    const { source, call, text } = this.lambda(scope, true);
    return { source: `auto ${name} = ${source};`, use: keep(`&decltype(${name})::${call}`), text };
  }

  private lambda(
    scope: Scope,
    hasBody: boolean,
  ): Record<'source' | 'call' | 'closure' | 'text', string> {
    const { head, takes } = this.anySignature(scope);
    const { lambdaHeads } = this.toolchain;
    const showsHead = head && lambdaHeads !== 'nothing';
    const declared =
      lambdaHeads === 'concepts' ? head?.shown : head?.shown.replaceAll('Any $', 'typename $');
    const names = [...(head?.names ?? [])];
    const unbound = new Map(
      names.map(([parameter, name]) => [parameter, showsHead ? name : 'auto']),
    );
    const view: View = { isSource: false, unbound };
    const closure = `${scope.text}'lambda'${showsHead ? `<${declared}>` : ''}(${spellList(takes, view)})`;
    const text = functionText({ head, result: AUTO, takes }, `${closure}::operator()`, 'const');
    const body = hasBody ? this.body(scope, head, text) : { source: '{}', text };
    return {
      source: `[]${head ? `<${head.source}>` : ''}(${spellList(takes, SOURCE)}) ${body.source}`,
      call: head ? `template operator()${stated(head)}` : 'operator()',
      closure,
      text: body.text,
    };
  }

  private variable(scope: Scope): Piece {
    const { choices, mark } = this;
    const name = scope.path + mark;
    const head = choices.oneIn(2) ? this.head(scope) : undefined;
    if (head && choices.oneIn(2)) {
      const source = `${prefix(head)} int ${mark};`;
      return { source, use: keep(`&${name}${stated(head)}`), text: name + shown(head) };
    }
    // What the lambda is given is stated outside the template.
    const inner = this.inner(scope, undefined, name + shown(head));
    const isPassed = choices.oneIn(3);
    const lambda = this.lambda(inner, !isPassed);
    const source = `${prefix(head)} inline auto ${mark} = ${lambda.source};`;
    const closure = term('class', `decltype(${name}${stated(head)})`, lambda.closure);
    if (isPassed) return { source, ...this.passed(closure, scope) };
    return { source, use: keep(`&${closure.spell(SOURCE)}::${lambda.call}`), text: lambda.text };
  }

  /** A lambda in the initializer of a member, or in a default argument. */
  private memberLambda(scope: Scope, isTemplate: boolean): Piece {
    // In a template, Clang leaves the member out of the name.
    const isField = !isTemplate && this.choices.oneIn(2);
    const inner = this.inner(scope, undefined, scope.text + (isField ? 'field' : 'run(int)'));
    const { source, call, text } = this.lambda(inner, true);
    const initializer = `first(${source})`;
    const first = `template <class L> static int first(L) { ${keep(`&L::${call}`)} return 0; }`;
    return {
      source: `${first} ${isField ? `int field = ${initializer};` : `void run(int = ${initializer}) {}`}`,
      use: `${scope.path} made; ${isField ? '' : 'made.run();'}`,
      text,
    };
  }

  private virtualMember(scope: Scope, classText: string): Piece {
    const signature = { ...this.signature(scope, undefined), result: VOID };
    const texts = ['vtable', 'typeinfo', 'typeinfo name'].map((it) => `${it} for ${classText}`);
    return {
      source: `virtual ${functionSource(signature, 'run')} {} virtual ~${this.mark}() {}`,
      use: `${scope.path} made;`,
      text: this.choices.pick([
        ...texts,
        functionText(signature, `${scope.text}run`),
        `${scope.text}~${this.mark}()`,
      ]),
    };
  }

  private classWithMember(outer: Scope): Piece {
    const { choices, mark } = this;
    const head = choices.oneIn(2) ? this.head(outer) : undefined;
    const text = outer.text + mark + shown(head);
    const path = outer.path + mark + stated(head);
    const scope = this.inner(outer, head, text, path);
    const member = choices.first([
      () => this.method(scope),
      () => this.method(scope),
      () => this.conversion(scope),
      () => this.conversion(scope),
      () => this.constructorOf(scope),
      () => this.memberLambda(scope, head !== undefined),
      () => this.virtualMember(scope, text),
    ]);
    return { ...member, source: `${prefix(head)} struct ${mark} { ${member.source} };` };
  }

  private method(scope: Scope): Piece {
    const { choices } = this;
    const isOperator = choices.oneIn(3);
    const name = isOperator ? `operator${choices.pick(OPERATORS)} ` : 'run';
    const tag = choices.oneIn(6);
    const signature = this.anySignature(scope, isOperator ? 1 : undefined);
    const plain = signature.head ? signature : { ...signature, result: VOID };
    const after = choices.pick(MEMBER_QUALIFIERS);
    const text = functionText(plain, `${scope.text}${name}${tag ? '[abi:v2]' : ''}`, after);
    const body = tag ? { source: '{ throw 0; }', text } : this.body(scope, plain.head, text);
    const source = functionSource(plain, name, after);
    return {
      source: `${tag ? source.replace(' inline ', ' [[gnu::abi_tag("v2")]] ') : source} ${body.source}
        ${this.user(undefined, keep(`&Made::${plain.head ? 'template' : ''} ${name}${stated(plain.head)}`))}`,
      use: `${scope.path}::use<${scope.path}>();`,
      text: body.text,
    };
  }

  private conversion(scope: Scope): Piece {
    const { choices } = this;
    const head = choices.oneIn(5) ? undefined : this.head(scope, true);
    const within = head ? scope.types.withParameters(head.own) : scope.types;
    const parameter = choices.oneIn(2) && head && choices.pick(head.own.types);
    const type = parameter || within.passable(choices.below(3));
    const after = choices.pick(MEMBER_QUALIFIERS);
    const text = `${scope.text}operator ${spell(type, TEXT)}${shown(head)}() ${after}`;
    const body = this.body(scope, head, text);
    const name = `operator Id<${spell(type, SOURCE)}>`;
    const use = `Target (Made::*volatile kept)() ${after} = &Made::operator Target;`;
    return {
      source: `${prefix(head)} ${name}() ${after} ${body.source} ${this.user(head, `using Target = ${spell(type, SOURCE)}; ${use}`)}`,
      use: `${scope.path}::use<${scope.path}>();`,
      text: body.text,
    };
  }

  /** A member that runs the statements with the default arguments of a head. */
  private user(head: Head | undefined, statements: string): string {
    const more = head ? `, ${head.source}` : '';
    return `template <class Made${more}> static void use() { ${statements} }`;
  }

  /** A class that inherits a constructor. */
  private heir(scope: Scope): Piece {
    const { mark } = this;
    const head = this.choices.oneIn(2) ? this.head(scope) : undefined;
    const base = `${mark}Base`;
    const inner = this.inner(scope, head, scope.text + mark, scope.path + base + stated(head));
    // Nothing is local to an inherited constructor.
    const { source, use, text } = this.constructorOf(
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

  private constructorOf(scope: Scope, name = this.mark, made = scope.path): Piece {
    const { choices, mark } = this;
    const head = choices.oneIn(2) ? undefined : this.head(scope, true);
    const { takes } = this.signature(scope, head, 1 + choices.below(4));
    const text = `${scope.text}${mark}${shown(head)}(${spellList(takes, TEXT)})`;
    const given = takes.map((type) => `make<${spell(type, SOURCE)}>()`).join(', ');
    const user = this.user(head, `Made made(${given});`);
    const declarator = `${prefix(head)} ${name}(${spellList(takes, SOURCE)})`;
    const body = this.body(scope, head, text);
    return {
      source: `${declarator} ${body.source} ${user}`,
      use: `${scope.path}::use<${made}>();`,
      text: body.text,
    };
  }
}

export function randomDeclarations(
  toolchain: Toolchain,
  seed: number,
  count: number,
): Declaration[] {
  const choices = new Choices(seed);
  return Array.from({ length: count }, (_, i) =>
    new Generator(choices, toolchain, `q${i}q`).declaration(),
  );
}
