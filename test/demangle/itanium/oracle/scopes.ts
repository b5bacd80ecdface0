// What all kinds of declaration share: scopes and signatures.
import type { Choices } from './choices';
import { randomHead, type Head } from './heads';
import { composed, SOURCE, spell, spellList, TEXT, type Type } from './model';
import type { Toolchain } from './toolchains';
import { isPlain, Types } from './types';

/** Where a declaration stands. */
export interface Scope {
  readonly choices: Choices;
  readonly toolchain: Toolchain;
  /** The mark of the whole declaration. */
  readonly mark: string;
  readonly types: Types;
  readonly level: number;
  /** What goes before a member's name in its text. */
  readonly text: string;
  /** The same in source. It is empty within a function. */
  readonly path: string;
}

export interface Piece {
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

/** No scope of this level has another within it. */
export const DEEPEST = 3;

export const keep = (address: string): string => `{ auto volatile kept = ${address}; }`;
export const prefix = (head?: Head): string =>
  head ? `template <${head.source}> ${head.constraint}` : '';
export const stated = (head?: Head): string => (head ? `<${head.arguments.source}>` : '');
export const shown = (head?: Head): string => (head ? `<${head.arguments.text}>` : '');

/** Only templates have their return type in their name. */
export function functionText({ head, result, takes }: Signature, name: string, after = ''): string {
  const text = `${name}${shown(head)}(${spellList(takes, TEXT)}) ${after}`;
  return head ? spell(result, TEXT, text) : text;
}

export function functionSource(
  { head, result, takes }: Signature,
  name: string,
  after = '',
): string {
  const declarator = `${name}(${spellList(takes, SOURCE)}) ${after}`;
  return `${prefix(head)} inline Id<${spell(result, SOURCE)}> ${declarator}`;
}

export function newTypes(choices: Choices, toolchain: Toolchain): Types {
  return new Types(
    choices,
    choices.some(1, 2, () => choices.pick(toolchain.extensions)),
  );
}

export function headIn({ choices, types, level }: Scope, isDeduced = false): Head {
  return randomHead(choices, types, { level, isDeduced });
}

export function signatureOf(
  { choices, types }: Scope,
  head: Head | undefined,
  count?: number,
): Signature {
  const within = head ? types.withParameters(head.own) : types;
  const result = within.result();
  const takes = choices.some(count ?? 0, count ?? 4, () => within.passable());
  return { head, result, takes: count ? takes : [...takes, ...within.expansion(1)] };
}

export function anySignature(scope: Scope, count?: number): Signature {
  const { choices } = scope;
  const head = choices.oneIn(3) ? undefined : headIn(scope);
  const signature = signatureOf(scope, head, count);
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
export function innerScope(scope: Scope, head: Head | undefined, text: string, path = ''): Scope {
  const types = scope.types.knowing(head?.own.types ?? []);
  return { ...scope, types, level: scope.level + 1, text: `${text}::`, path };
}
