// C++ types as data, and how they are spelled: in source, and as a demangler should show them.

export interface View {
  readonly isSource: boolean;
  /** The names of a lambda's own parameters, which its closure type shows without arguments. */
  readonly unbound?: ReadonlyMap<Parameter, string>;
  /** The element of each pack that an expansion has reached. */
  readonly element?: number;
}

export const SOURCE: View = { isSource: true };
export const TEXT: View = { isSource: false };

/** A type without a declarator, or a template argument that is no type. */
export interface Term {
  readonly kind: 'term';
  readonly spell: (view: View) => string;
  /** `class` has the members of `PRELUDE`'s classes. `opaque` has no size, like `void`. */
  readonly sort: 'class' | 'object' | 'opaque' | 'value' | 'template';
}

export interface Parameter {
  readonly kind: 'parameter';
  readonly name: string;
  /** One, but for a pack. */
  readonly values: readonly Type[];
}

export type Type =
  | Term
  | Parameter
  | { readonly kind: 'pointer'; readonly to: Type }
  | { readonly kind: 'reference'; readonly to: Type; readonly sign: string }
  | { readonly kind: 'qualified'; readonly to: Type; readonly qualifiers: string }
  | { readonly kind: 'member'; readonly to: Type; readonly owner: Type }
  | { readonly kind: 'array'; readonly to: Type; readonly size: Type }
  | { readonly kind: 'function'; readonly to: Type; readonly takes: Type[]; readonly after: string }
  | { readonly kind: 'expansion'; readonly to: Type; readonly pack: Parameter };

export function term(sort: Term['sort'], source: string, text = source): Term {
  return { kind: 'term', sort, spell: (view) => (view.isSource ? source : text) };
}

export function composed(sort: Term['sort'], spell: Term['spell']): Term {
  return { kind: 'term', sort, spell };
}

/** What the outermost layer of a type is once its parameter has an argument, by the rules of C++. */
export function resolved(type: Type, view = TEXT): Type {
  if (view.isSource) return type;
  if (type.kind === 'parameter') {
    if (view.unbound?.has(type)) return type;
    return resolved(type.values[type.values.length > 1 ? (view.element ?? 0) : 0] ?? INT, view);
  }
  if (type.kind !== 'reference' && type.kind !== 'qualified') return type;
  const inner = resolved(type.to, view);
  if (inner.kind === 'reference') {
    return type.kind === 'reference' && type.sign === '&' ? { ...inner, sign: '&' } : inner;
  }
  if (type.kind === 'reference') return type;
  if (inner.kind === 'array') return { ...inner, to: { ...type, to: inner.to } };
  return inner.kind === 'function' ? inner : type;
}

export const INT = term('object', 'int');
export const VOID = term('opaque', 'void');

/** Declares `declarator` to have the type. */
export function spell(written: Type, view: View, declarator = ''): string {
  const type = resolved(written, view);
  switch (type.kind) {
    case 'term':
      return `${type.spell(view)} ${declarator}`;
    case 'parameter':
      return `${view.unbound?.get(type) ?? type.name} ${declarator}`;
    case 'pointer':
      return spellIndirect(type.to, view, `*${declarator}`);
    case 'reference':
      return spellIndirect(type.to, view, `${type.sign}${declarator}`);
    case 'member': {
      const owner = spell(type.owner, view);
      // Neither `typename` nor `decltype` can start a declarator.
      return spellIndirect(
        type.to,
        view,
        `${view.isSource ? `Id<${owner}>` : owner}::*${declarator}`,
      );
    }
    case 'qualified':
      return spell(type.to, view, `${type.qualifiers} ${declarator}`);
    case 'array':
      return spell(type.to, view, `${declarator}[${spell(type.size, view)}]`);
    case 'function':
      return spell(type.to, view, `${declarator}(${spellList(type.takes, view)}) ${type.after}`);
    case 'expansion':
      if (view.isSource) return `Id<${spell(type.to, view)}>...`;
      if (view.unbound?.has(type.pack)) return `${spell(type.to, view)}...`;
      return type.pack.values.map((_, element) => spell(type.to, { ...view, element })).join(', ');
  }
}

function spellIndirect(target: Type, view: View, declarator: string): string {
  const { kind } = resolved(target, view);
  return spell(
    target,
    view,
    kind === 'array' || kind === 'function' ? `(${declarator})` : declarator,
  );
}

export function spellList(types: readonly Type[], view: View): string {
  return types
    .map((type) => spell(type, view))
    .filter((text) => text !== '')
    .join(', ');
}
