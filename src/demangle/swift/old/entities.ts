// Names, contexts and entities in the mangling before Swift 4.0, which is prefix, not postfix.
import { Char } from '../../core/chars';
import { enter, fail, leave } from '../../core/failure';
import { advance, decimal, eat, peek, position, sourceEnd } from '../../core/input';
import { kindOf, leaf, node1, node2, node3, NONE, textLeaf, type Node } from '../../core/tree';
import { CodeIndex } from '../grammar/code-index';
import { declaredKind, KnownModule, Page } from '../grammar/known-types';
import { entityNode, ROLES, Takes } from '../grammar/roles';
import { Kind } from '../kinds';
import { asModule } from '../parse/contexts';
import { fixity, operatorName } from '../parse/identifiers';
import { appendDecoded } from '../parse/identifiers';
import { index, peekLetter, takeText } from '../parse/reader';
import { recall, remember } from '../parse/stack';
import { knownType } from '../parse/substitutions';
import { boundGeneric, genericSignature, type } from './types';

const NOMINAL_KINDS: Readonly<Record<string, Kind | undefined>> = {
  C: Kind.Class,
  V: Kind.Struct,
  O: Kind.Enum,
  P: Kind.Protocol,
};

/** entity-kind, and the current code of the entity that it declares with a plain name. */
const NAMED_ENTITIES: Readonly<Record<string, string | undefined>> = {
  F: 'F',
  v: 'vp',
  i: 'ip',
  I: 'F',
};

/** An entity-name starts with the current code, less the 'f' or 'v' that now precedes it. */
const ENTITY_NAMES = ROLES.flatMap(({ code }, row) =>
  /^(f[ACcDdEeiUuZ]|v[gGsmwWrMal])/.test(code) ? [{ code: code.slice(1), row }] : [],
);
const ENTITY_NAME_CODES = new CodeIndex(ENTITY_NAMES);

/** identifier ::= 'X'? ('o' operator-fixity)? natural identifier-char+ */
export function identifier(): Node {
  const encoded = eat(Char.X);
  const fixityLetter = eat(Char.o) ? fixity() : 0;
  const start = takeText(decimal());
  const decodedStart = sourceEnd;
  if (encoded) appendDecoded(start, position);
  const name = encoded
    ? textLeaf(Kind.Identifier, 0, decodedStart, sourceEnd)
    : textLeaf(Kind.Identifier, 0, start, position);
  return fixityLetter === 0 ? name : operatorName(name, fixityLetter);
}

/** decl-name ::= identifier | 'L' index identifier | 'P' identifier identifier */
function declName(): Node {
  if (eat(Char.L)) return node1(Kind.LocalName, index() + 1, identifier());
  if (!eat(Char.P)) return identifier();
  const file = identifier();
  return node2(Kind.PrivateName, 0, identifier(), file);
}

/** What follows 'S' in a substitution, a known module or a known type. */
export function substitution(): Node {
  if (eat(Char.o)) return leaf(Kind.KnownModule, KnownModule.C);
  if (eat(Char.C)) return leaf(Kind.KnownModule, KnownModule.Synthesized);
  return peek() <= Char._9 || peek() === Char.Underscore ? recall(index()) : knownType(Page.Early);
}

function isModule(node: Node): boolean {
  return kindOf(node) === Kind.Module || kindOf(node) === Kind.KnownModule;
}

/** module ::= substitution | identifier | known-module */
export function module(): Node {
  if (eat(Char.s)) return leaf(Kind.KnownModule, KnownModule.Swift);
  if (!eat(Char.S)) return remember(asModule(identifier()));
  const found = substitution();
  return isModule(found) ? found : fail('a module');
}

/** context ::= module | entity | 'E' module entity | 'e' module generic-signature entity */
export function context(): Node {
  enter();
  const node = contextBody();
  leave();
  return node;
}

function contextBody(): Node {
  const letter = peekLetter();
  if (eat(Char.S)) return substitution();
  if (eat(Char.G)) return boundGeneric();
  if (eat(Char.E) || eat(Char.e)) {
    const holder = module();
    const signature = letter === 'e' ? genericSignature() : NONE;
    return node3(Kind.Extension, 0, context(), holder, signature);
  }
  const isEntity = letter === 'Z' || letter in NOMINAL_KINDS || letter in NAMED_ENTITIES;
  return isEntity ? entity() : module();
}

/** declaration-name ::= context decl-name */
export function declaration(kind: Kind, parent: Node): Node {
  return remember(node2(kind, 0, parent, declName()));
}

/** nominal-type ::= substitution | nominal-type-kind declaration-name */
export function nominalType(): Node {
  if (eat(Char.S)) return substitution();
  const kind = NOMINAL_KINDS[peekLetter()] ?? fail('a type');
  advance(1);
  return declaration(kind, context());
}

/** protocol ::= substitution | declaration-name. A requirement may name a class in its place. */
export function protocol(): Node {
  const parent = context();
  const isWhole = declaredKind(parent) === Kind.Protocol || declaredKind(parent) === Kind.Class;
  return isWhole ? parent : declaration(Kind.Protocol, parent);
}

/** entity ::= nominal-type | 'Z'? entity-kind context entity-name */
export function entity(): Node {
  const isStatic = eat(Char.Z);
  const namedCode = NAMED_ENTITIES[peekLetter()];
  if (namedCode === undefined) return isStatic ? fail('a member') : nominalType();
  advance(1);
  const parent = context();
  const found = ENTITY_NAME_CODES.read();
  const row =
    found < 0 ? ROLES.findIndex(({ code }) => code === namedCode) : ENTITY_NAMES[found].row;
  const { takes } = ROLES[row];
  const number = takes === Takes.Index || takes === Takes.TypeAndIndex ? index() : 0;
  const name = found < 0 || takes === Takes.NameAndType ? declName() : NONE;
  const isTyped = takes !== Takes.Nothing && takes !== Takes.Index;
  const node = entityNode(row, number, parent, name, isTyped ? type() : NONE);
  return isStatic ? node1(Kind.Static, 0, node) : node;
}
