// Random types that are valid whatever they are nested in.
import type { Choices } from './choices';
import {
  composed,
  INT,
  resolved,
  spell,
  spellList,
  term,
  VOID,
  type Parameter,
  type Term,
  type Type,
  type View,
} from './model';
import { CLASSES, OWNERS, PAIR_TEMPLATES, SCALARS, TEMPLATES, VALUES } from './prelude';

/** The template parameters that a type may use, by what they stand for. */
export interface Parameters {
  readonly types: readonly Parameter[];
  readonly integers: readonly Parameter[];
  readonly templates: readonly Parameter[];
  readonly packs: readonly Parameter[];
}

const NO_PARAMETERS: Parameters = { types: [], integers: [], templates: [], packs: [] };

/** The kinds of a type, of what it qualifies and of what it is an array of; a term gives its sort. */
function layers(type: Type): string[] {
  const outer = resolved(type);
  if (outer.kind === 'term') return [outer.sort];
  const goesOn = outer.kind === 'qualified' || outer.kind === 'array';
  return goesOn ? [outer.kind, ...layers(outer.to)] : [outer.kind];
}

function isNoneOf(type: Type, ...kinds: string[]): boolean {
  return !layers(type).some((kind) => kinds.includes(kind));
}

/** Whether C++ leaves it as it is in the type of a function, and deduces it as it is. */
export function isPlain(type: Type): boolean {
  return isNoneOf(type, 'qualified', 'array', 'function', 'opaque', 'reference');
}

export class Types {
  /** Earlier types are used again, which is what makes a compiler substitute. */
  private readonly made: Type[] = [];

  /**
   * @param own Parameters that a name keeps. Those of enclosing templates give way to their
   *   arguments, so only `own` can be used in a dependent name or expression.
   */
  constructor(
    private readonly choices: Choices,
    private readonly extensions: readonly Term[],
    private readonly known: readonly Type[] = [],
    private readonly own = NO_PARAMETERS,
  ) {}

  /** For the signature of a template. */
  withParameters(own: Parameters): Types {
    return new Types(this.choices, this.extensions, [...this.known, ...this.made], own);
  }

  /** For a scope within this one, which can name more types. */
  knowing(more: readonly Type[]): Types {
    return new Types(this.choices, this.extensions, [...this.known, ...this.made, ...more]);
  }

  any(depth = 3): Type {
    const { choices, own } = this;
    if (depth <= 0 || choices.oneIn(4)) {
      return choices.first<Type>([
        () => choices.pick(SCALARS),
        () => choices.pick(CLASSES),
        () => choices.pick(this.extensions),
        () => choices.pick(this.known),
        () => choices.pick(this.made),
        () => choices.pick(this.made),
        () => choices.pick(own.types),
        () => choices.pick(own.types),
      ]);
    }
    const type = this.compound(depth - 1);
    this.made.push(type);
    return type;
  }

  where(isFit: (type: Type) => boolean, depth = 3): Type {
    for (;;) {
      const type = this.any(depth);
      if (isFit(type)) return type;
    }
  }

  /** A type that a function can take or return unchanged. */
  passable(depth = 3): Type {
    return this.where((type) => isPlain(type) || isReference(type), depth);
  }

  result(depth = 2): Type {
    return this.choices.oneIn(2) ? VOID : this.passable(depth);
  }

  expansion(depth: number): Type[] {
    const { choices } = this;
    const pack = choices.pick(this.own.packs);
    if (!pack || choices.oneIn(3)) return [];
    const to = choices.first<Type>([
      () => pack,
      () => ({ kind: 'pointer', to: pack }),
      () => ({ kind: 'reference', to: pack, sign: '&&' }),
      () => ({
        kind: 'reference',
        to: { kind: 'qualified', to: pack, qualifiers: 'const' },
        sign: '&',
      }),
      () => specialization(choices.pick(TEMPLATES), [pack]),
      () => specialization(term('template', 'Pair'), [this.any(depth), pack]),
    ]);
    return [{ kind: 'expansion', to, pack }];
  }

  private compound(depth: number): Type {
    const { choices } = this;
    const not = (...kinds: string[]): Type => this.where((it) => isNoneOf(it, ...kinds), depth);
    return choices.first<Type>([
      () => ({ kind: 'pointer', to: choices.oneIn(8) ? VOID : not('reference') }),
      () => ({ kind: 'pointer', to: this.functionType(depth, ['']) }),
      () => this.reference(not('opaque')),
      () => this.reference(this.qualified(not('opaque', 'qualified'))),
      () => this.qualified(not('qualified')),
      () => ({ kind: 'array', to: not('opaque', 'reference', 'function'), size: this.size() }),
      () => this.functionType(depth, ['']),
      () => this.memberPointer(not('opaque', 'reference'), depth),
      () => this.memberPointer(this.functionType(depth, MEMBER_QUALIFIERS), depth),
      () => this.classType(depth),
      () => this.classType(depth),
      () => this.classType(depth),
      () => this.dependentType(depth),
      () => this.dependentType(depth),
    ]);
  }

  private reference(to: Type): Type | undefined {
    // Only a template argument can bring a reference to a reference.
    if (to.kind === 'reference') return undefined;
    return { kind: 'reference', to, sign: this.choices.pick(['&', '&&']) };
  }

  private qualified(to: Type): Type {
    if (['reference', 'qualified', 'array', 'function'].includes(to.kind)) return to;
    const qualifiers = this.choices.pick(['const', 'const', 'volatile', 'const volatile']);
    return { kind: 'qualified', to, qualifiers };
  }

  private size(): Type {
    const { choices } = this;
    return choices.pick(this.own.integers) ?? term('value', `${1 + choices.below(3)}`);
  }

  private functionType(depth: number, qualifiers: readonly string[]): Type {
    const { choices } = this;
    const to = this.result(depth);
    const takes = [...choices.some(0, 2, () => this.passable(depth)), ...this.expansion(0)];
    const after = `${choices.pick(qualifiers)} ${choices.oneIn(5) ? 'noexcept' : ''}`;
    return { kind: 'function', to, takes, after };
  }

  private memberPointer(to: Type, depth: number): Type {
    return { kind: 'member', to, owner: this.where((it) => layers(it)[0] === 'class', depth) };
  }

  private classType(depth: number): Type {
    const { choices, own } = this;
    const any = (): Type => this.any(depth);
    const named = (name: string, list: Type[]): Type =>
      specialization(term('template', name), list);
    return choices.first<Type>([
      () => specialization(choices.pick(TEMPLATES), [any()]),
      () => own.templates.length > 0 && specialization(choices.pick(own.templates), [any()]),
      () => named(choices.pick(PAIR_TEMPLATES), [any(), any()]),
      () => named('List', [...choices.some(0, 3, any), ...this.expansion(0)]),
      () => named('Value', [choices.pick(VALUES)]),
      () =>
        named(
          'Ints',
          choices.some(0, 2, () => this.integer(depth)),
        ),
      () => own.packs.length > 0 && named('Ints', [this.packInteger(choices.pick(own.packs))]),
      () => named('Higher', [choices.pick([...TEMPLATES, ...own.templates])]),
      () => this.memberType(specialization(choices.pick(OWNERS), [any()]), depth),
    ]);
  }

  private memberType(owner: Type, depth: number): Type {
    const argument = this.choices.oneIn(2) ? this.any(depth) : undefined;
    return composed('object', (view) => {
      const [typename, template] = view.isSource ? ['typename', 'template'] : ['', ''];
      const member = argument ? `${template} Nest<${spell(argument, view)}>` : 'In';
      return `${typename} ${spell(owner, view)}::${member}`;
    });
  }

  /** A class that depends on a parameter, so that no compiler looks into it before mangling. */
  private dependentClass(depth: number): Type | undefined {
    const { choices } = this;
    const parameter = choices.pick(this.own.types);
    if (!parameter) return undefined;
    return choices.first<Type>([
      () => CLASSES.includes(resolved(parameter) as Term) && parameter,
      () => specialization(choices.pick(OWNERS), [parameter]),
      () => specialization(term('template', 'Pair'), [this.any(depth), parameter]),
    ]);
  }

  private dependentType(depth: number): Type | undefined {
    const owner = this.dependentClass(depth);
    if (!owner) return undefined;
    if (this.choices.oneIn(2)) return this.memberType(owner, depth);
    if (this.choices.oneIn(3)) {
      const form = this.choices.pick([
        'new @',
        'new @()',
        '@{}',
        'call(@{}, 1)',
        '@{}.field',
        'static_cast<@*>(nullptr)->field',
      ]);
      return composed('object', (v) => `decltype(${form.replace('@', () => spell(owner, v))})`);
    }
    const operands = this.choices.some(0, 2, () => this.integer(depth - 1));
    return composed(
      'object',
      (v) => `decltype(${spell(owner, v)}::get(${spellList(operands, v)}))`,
    );
  }

  private integer(depth: number): Type {
    const { choices, own } = this;
    const operand = this.dependentInteger(depth);
    if (!operand) return choices.pick(own.integers) ?? term('value', `${choices.below(9)}`);
    if (choices.oneIn(2)) return operand;
    const operator = choices.pick(['+', '*', '|', '==', '&&']);
    const other = this.dependentInteger(depth) ?? term('value', '2');
    return composed('value', (view) => `${spell(operand, view)} ${operator} ${spell(other, view)}`);
  }

  private packInteger(pack: Parameter): Type {
    const size = composed(
      'value',
      (view) => `sizeof(${spell({ kind: 'pointer', to: pack }, view)})`,
    );
    const all: Type = { kind: 'expansion', to: size, pack };
    const each = (view: View): string =>
      view.isSource ? `${spell(size, view)}...` : spell(all, view);
    const elements = (view: View): string =>
      view.isSource ? pack.name : spell({ kind: 'expansion', to: pack, pack }, view);
    return this.choices.pick([
      composed('value', each),
      composed('value', (view) => `sizeof...(${elements(view)})`),
      composed('value', (view) =>
        view.isSource ? `(0 + ... + ${spell(size, view)})` : `(0 + ... + (${each(view)}))`,
      ),
    ]);
  }

  private dependentInteger(depth: number): Type | undefined {
    const { choices } = this;
    const owner = depth < 0 || choices.oneIn(4) ? undefined : this.dependentClass(depth);
    if (!owner) return choices.pick(this.own.integers);
    return choices.first<Type>([
      () => composed('value', (view) => `${spell(owner, view)}::value`),
      () => composed('value', (view) => `${spell(owner, view)}::In::value`),
      () => composed('value', (view) => `static_cast<short>(${spell(owner, view)}::value)`),
      () => composed('value', (view) => `-${spell(owner, view)}::value`),
      () => composed('value', (view) => `sizeof(${spell({ kind: 'pointer', to: owner }, view)})`),
      () => {
        const argument = choices.oneIn(2) ? INT : this.any(depth);
        return composed('value', (view) => {
          const member = `${view.isSource ? 'template' : ''} Nest<${spell(argument, view)}>`;
          return `${spell(owner, view)}::${member}::value`;
        });
      },
    ]);
  }
}

export const MEMBER_QUALIFIERS = ['', '', 'const', 'volatile', '&', 'const &', '&&'];

/** A qualifier on a parameter would be dropped from a function's type, so it does not count. */
function isReference(type: Type): boolean {
  return type.kind !== 'qualified' && resolved(type).kind === 'reference';
}

function specialization(template: Type, list: readonly Type[]): Type {
  return composed('class', (view) => `${spell(template, view)}<${spellList(list, view)}>`);
}
