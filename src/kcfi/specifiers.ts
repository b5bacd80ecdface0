// The part of a declaration before its declarators, such as `static const unsigned long`.
import { isIdentifier, type Tokens } from './tokens';
import { KcfiError, type CType, type Types } from './types';
import {
  ANNOTATIONS,
  BUILTIN_WORDS,
  builtinCode,
  CALLED_ANNOTATIONS,
  QUALIFIERS,
  SYNONYMS,
  TAG_WORDS,
  TYPE_ATTRIBUTES,
} from './words';

/** The code of a struct, union or enum that has no tag. */
export const UNNAMED = '$';

export interface Scope {
  readonly types: Types;
  readonly typedefs: Map<string, CType>;
  /** Reads the type in `_Atomic( … )`. */
  typeName(tokens: Tokens): CType;
}

export function startsType(word: string, { typedefs }: Scope): boolean {
  const tables = [BUILTIN_WORDS, TAG_WORDS, QUALIFIERS, SYNONYMS, typedefs];
  return tables.some((table) => table.has(word)) || word === '_Atomic' || word === '_BitInt';
}

export function skipAnnotations(tokens: Tokens): void {
  for (;;) {
    if (ANNOTATIONS.has(tokens.peek())) {
      tokens.next();
      continue;
    }
    if (CALLED_ANNOTATIONS.has(tokens.peek()) && tokens.peek(1) === '(') tokens.next();
    else if (tokens.peek() !== '[' || tokens.peek(1) !== '[') return;
    const attribute = tokens.group().find((word) => TYPE_ATTRIBUTES.has(word.replaceAll('__', '')));
    if (attribute) throw new KcfiError(`the attribute ${attribute} is not supported`);
  }
}

/** type-qualifier-list. Gives the function that applies it. */
export function qualifiers(tokens: Tokens, types: Types): (type: CType) => CType {
  let letters = '';
  let atomic = false;
  for (skipAnnotations(tokens); ; skipAnnotations(tokens)) {
    if (QUALIFIERS.has(tokens.peek())) letters += QUALIFIERS.get(tokens.next());
    else if (tokens.peek(1) !== '(' && tokens.accept('_Atomic')) atomic = true;
    else return (type) => types.qualified(atomic ? types.atomic(type) : type, letters);
  }
}

/** declaration-specifiers */
export function specifiers(tokens: Tokens, scope: Scope): CType {
  const qualifications: ((type: CType) => CType)[] = [];
  const spelling: string[] = [];
  let named: CType | undefined;
  let bits: string | undefined;
  for (;;) {
    qualifications.push(qualifiers(tokens, scope.types));
    const word = SYNONYMS.get(tokens.peek()) ?? tokens.peek();
    if (BUILTIN_WORDS.has(word)) {
      tokens.next();
      spelling.push(word);
    } else if (tokens.accept('_BitInt')) {
      tokens.expect('(');
      if (!/^[1-9]\d*$/.test(tokens.peek())) throw tokens.expected('a number of bits');
      bits = tokens.next();
      tokens.expect(')');
    } else if (!named && !bits && spelling.length === 0) {
      named = namedType(tokens, scope);
    } else {
      break;
    }
  }
  if (named && spelling.length > 0) throw new KcfiError(`"${spelling[0]}" follows another type`);
  const type = named ?? builtinType(spelling, bits, scope.types);
  return qualifications.reduce((result, qualify) => qualify(result), type);
}

/** struct-or-union-specifier | enum-specifier | atomic-type-specifier | typedef-name */
function namedType(tokens: Tokens, scope: Scope): CType {
  if (!isIdentifier(tokens.peek())) throw tokens.expected('a type');
  const word = tokens.next();
  if (TAG_WORDS.has(word)) return taggedType(word, tokens, scope.types);
  if (word === '_Atomic') {
    tokens.expect('(');
    const type = scope.typeName(tokens);
    tokens.expect(')');
    return scope.types.atomic(type);
  }
  const type = scope.typedefs.get(word);
  if (type) return type;
  throw new KcfiError(`unknown type "${word}": give its typedef too, as in "typedef … ${word};"`);
}

function taggedType(keyword: string, tokens: Tokens, types: Types): CType {
  skipAnnotations(tokens);
  const tag = isIdentifier(tokens.peek()) ? tokens.next() : undefined;
  if (tokens.peek() === '{') tokens.group();
  else if (tag === undefined) throw tokens.expected(`a name after "${keyword}"`);
  if (tag !== undefined) return types.tag(tag);
  return types.unique('tag', UNNAMED, [], `an anonymous ${keyword} needs a typedef that names it`);
}

function builtinType(spelling: string[], bits: string | undefined, types: Types): CType {
  if (bits !== undefined && ['', 'signed', 'unsigned'].includes(spelling.join(' '))) {
    return types.make('other', `D${spelling[0] === 'unsigned' ? 'U' : 'B'}${bits}_`);
  }
  const real = spelling.filter((word) => word !== '_Complex');
  const code = bits === undefined && builtinCode(real.length > 0 ? real : ['double']);
  if (!code) throw new KcfiError(`"${spelling.join(' ')}" is not a type`);
  const type = types.builtin(code);
  return real.length < spelling.length ? types.make('other', 'C', type) : type;
}
