// Reads C declarations. The comments name the productions of the C standard's grammar.
import { arrayLength } from './array-length';
import {
  qualifiers,
  skipAnnotations,
  specifiers,
  startsType,
  UNNAMED,
  type Scope,
} from './specifiers';
import { isIdentifier, Tokens } from './tokens';
import { KcfiError, MAX_DEPTH, tooDeep, Types, unqualified, type CType } from './types';
import { PREDEFINED, QUALIFIERS } from './words';

type Derivation = (type: CType) => CType;

interface Declarator {
  readonly name: string | undefined;
  /** Applied in order to the specifiers' type, they give the declared type. */
  readonly derivations: Derivation[];
}

/** The one type that a text declares. Its typedefs may come before or after it. */
export function parseType(text: string): CType {
  const parser = new Parser();
  const declarations = Tokens.of(text).declarations();
  const isTypedef = (tokens: string[]): boolean => tokens.includes('typedef');
  const named = declarations.filter(isTypedef).flatMap((tokens) => parser.declaration(tokens));
  const declared = declarations
    .filter((it) => !isTypedef(it))
    .flatMap((it) => parser.declaration(it));
  // `struct inode;` only introduces a tag.
  const subjects = declared.filter((type) => type.kind !== 'tag');
  if (subjects.length > 1) throw new KcfiError('give one type or prototype, besides the typedefs');
  const type = subjects.at(0) ?? named.at(-1) ?? declared.at(-1);
  if (!type) throw new KcfiError('give a C type, a prototype or a _ZTS name');
  return type;
}

class Parser implements Scope {
  readonly types = new Types();
  readonly typedefs = new Map(
    Object.entries(PREDEFINED).map(([name, code]) => [name, this.types.builtin(code)]),
  );
  private readonly parameterNames = new Set<string>();
  private depth = 0;

  /** declaration: declaration-specifiers declarator {, declarator} */
  declaration(words: string[]): CType[] {
    const tokens = new Tokens(words);
    const isTypedef = words.includes('typedef');
    let base = specifiers(tokens, this);
    const declarators: Declarator[] = [];
    do declarators.push(this.declarator(tokens, false));
    while (tokens.accept(','));
    if (!tokens.atEnd) throw tokens.expected('";"');
    if (!isTypedef) return declarators.map((declarator) => derive(base, declarator));

    // An anonymous struct takes the first typedef name that stands for the struct itself.
    const own = declarators.find(({ derivations }) => derivations.length === 0)?.name;
    if (base.code === UNNAMED && own !== undefined) base = this.types.tag(own);
    return declarators.map((declarator) => {
      if (declarator.name === undefined) throw new KcfiError('a typedef needs a name');
      const type = derive(base, declarator);
      this.typedefs.set(declarator.name, type);
      return type;
    });
  }

  /** type-name, or parameter-declaration: declaration-specifiers [declarator] */
  typeName(tokens: Tokens): CType {
    return this.nested(() => {
      const base = specifiers(tokens, this);
      const declarator = this.declarator(tokens, true);
      if (declarator.name !== undefined) this.parameterNames.add(declarator.name);
      return derive(base, declarator);
    });
  }

  /** declarator: {* qualifiers} [identifier | ( declarator )] {[ length ] | ( parameters )} */
  private declarator(tokens: Tokens, inParameter: boolean): Declarator {
    const pointers: Derivation[] = [];
    skipAnnotations(tokens);
    while (tokens.accept('*')) {
      const qualify = qualifiers(tokens, this.types);
      pointers.push((type) => qualify(this.types.pointer(type)));
    }
    let inner: Declarator = { name: undefined, derivations: [] };
    if (this.opensDeclarator(tokens, inParameter)) {
      tokens.next();
      inner = this.nested(() => this.declarator(tokens, inParameter));
      tokens.expect(')');
    } else if (isIdentifier(tokens.peek())) {
      inner = { name: tokens.next(), derivations: [] };
    }
    const suffixes: Derivation[] = [];
    for (skipAnnotations(tokens); ; skipAnnotations(tokens)) {
      if (tokens.peek() === '[') suffixes.push(this.array(tokens));
      else if (tokens.accept('(')) suffixes.push(this.parameters(tokens));
      else break;
    }
    return {
      name: inner.name,
      derivations: [...pointers, ...suffixes.reverse(), ...inner.derivations],
    };
  }

  /** Tells `(*f)` and `(f)(int)` from a parameter list. In `void (u32)`, u32 is an unknown type. */
  private opensDeclarator(tokens: Tokens, inParameter: boolean): boolean {
    if (tokens.peek() !== '(') return false;
    const first = tokens.peek(1);
    if (!isIdentifier(first)) return ['*', '(', '['].includes(first);
    if (startsType(first, this)) return false;
    const [second, third] = [tokens.peek(2), tokens.peek(3)];
    if (second === ')') return third === '(' || third === '[';
    return second === '(' || (inParameter && second === '[');
  }

  /** [ {static | qualifier} [length] ] */
  private array(tokens: Tokens): Derivation {
    const inside = tokens.group().slice(1, -1);
    const expression = inside.filter((word) => word !== 'static' && !QUALIFIERS.has(word));
    const length = expression.length === 0 ? '' : arrayLength(expression, this.parameterNames);
    return (element) => {
      if (element.kind === 'function') throw new KcfiError('an array cannot hold functions');
      if (length !== undefined) return this.types.array(element, length);
      const problem = `the array length "${expression.join(' ')}" is not known: give it as a number`;
      return this.types.unique('array', 'A_', [element], problem);
    };
  }

  /** parameter-type-list ). Empty parentheses are not a prototype, and differ from `(void)`. */
  private parameters(tokens: Tokens): Derivation {
    const { types } = this;
    const list: CType[] = [];
    if (tokens.peek() !== ')') {
      do {
        if (tokens.accept('...')) {
          list.push(types.builtin('z'));
          break;
        }
        list.push(types.parameter(this.typeName(tokens)));
      } while (tokens.accept(','));
    }
    tokens.expect(')');
    if (list.length > 1 && list.includes(types.builtin('v'))) {
      throw new KcfiError('void must be the only parameter');
    }
    return (result) => {
      const { kind } = unqualified(result);
      if (kind === 'function' || kind === 'array') {
        throw new KcfiError(`a function cannot return ${kind === 'array' ? 'an' : 'a'} ${kind}`);
      }
      return types.make('function', 'F', result, ...list);
    };
  }

  private nested<T>(read: () => T): T {
    if (++this.depth > MAX_DEPTH) throw tooDeep();
    const result = read();
    this.depth--;
    return result;
  }
}

function derive(base: CType, { derivations }: Declarator): CType {
  return derivations.reduce((type, derivation) => derivation(type), base);
}
