// Random template heads, each with the arguments that it will be given.
import type { Choices } from './choices';
import { INT, SOURCE, spell, spellList, term, TEXT, type Parameter, type Type } from './model';
import { TEMPLATES } from './prelude';
import { isPlain, type Parameters, type Types } from './types';

interface Declaration {
  /** Where a signature can use the parameter, if anywhere. */
  readonly use?: keyof Parameters;
  readonly values: readonly Type[];
  /**
   * What declares it. `$T`, `$N` and `$TT` stand for the names of a type, a value and a template, as
   * in a closure type. A letter tells those of a sort apart, and the last name is the parameter's.
   * `@` stands for the parameter before.
   */
  readonly form: string;
}

export interface Head {
  readonly own: Parameters;
  /** The declarations, without `template <>`. */
  readonly source: string;
  /** A requires-clause, or nothing. No text shows it. */
  readonly constraint: string;
  readonly arguments: { readonly source: string; readonly text: string };
  /** The declarations as a closure type shows them, and the names that they get there. */
  readonly shown: string;
  readonly names: ReadonlyMap<Parameter, string>;
}

interface HeadOptions {
  /** Makes the names differ from those of enclosing templates. */
  readonly level: number;
  /** Its arguments cannot be stated: each is deduced, or else is the default. */
  readonly isDeduced?: boolean;
}

const template = (name: string): Type[] => [term('template', name)];

const UNUSED: readonly Declaration[] = [
  { form: 'template <typename $Ta, $Ta $Na> typename $TTa', values: template('Constant') },
  { form: 'template <typename ...$Ta> typename $TTa', values: template('List') },
  {
    form: 'template <template <typename $Ta> typename $TTa> typename $TTb',
    values: template('Higher'),
  },
  {
    form: 'template <typename $Ta, template <$Ta $Na> typename $TTa> typename $TTb',
    values: template('Keyed'),
  },
  { form: 'auto $Na', values: [term('value', '(E)1')] },
];

const NAME = /(\$(?:TT|T|N))[ab]/g;

function declarations(choices: Choices, types: Types, isDeduced: boolean): Declaration[] {
  const argument = (): Type => (isDeduced ? types.where(isPlain, 2) : types.any(2));
  const integer = [term('value', `${1 + choices.below(4)}`)];
  const one = (): Declaration[] =>
    choices.first<Declaration[]>([
      () => [{ use: 'types', form: 'typename $Ta', values: [argument()] }],
      () => [{ use: 'types', form: 'typename $Ta', values: [argument()] }],
      () => [{ use: 'types', form: 'typename $Ta', values: [argument()] }],
      () => [{ use: 'types', form: 'Any $Ta', values: [argument()] }],
      () => [{ use: 'integers', form: 'int $Na', values: integer }],
      () => [
        {
          use: 'templates',
          form: 'template <typename $Ta> typename $TTa',
          values: [choices.pick(TEMPLATES)],
        },
      ],
      () => [choices.pick(UNUSED)],
      () => [
        { use: 'types', form: 'typename $Ta', values: [argument()] },
        { form: 'typename n::B<@>::Int $Na', values: integer },
      ],
      () => [
        { use: 'types', form: 'typename $Ta', values: [INT] },
        choices.pick<Declaration>([
          { form: '@ $Na', values: integer },
          { form: 'template <@ ...$Na> typename $TTa', values: template('Ints') },
        ]),
      ],
    ]);
  const list = choices.some(1, 3, one).flat();
  if (isDeduced || !choices.oneIn(3)) return list;
  const values = choices.some(0, 3, () => types.where(isPlain, 1));
  return [...list, { use: 'packs', form: 'typename ...$Ta', values }];
}

/** Replaces the names in a form, and gives the last of them too. */
function fill(form: string, before: string, invent: (sort: string) => string): [string, string] {
  const given = new Map<string, string>();
  // A template is numbered before those in its head.
  const keys = form.match(NAME)!;
  for (const key of keys.filter((it) => it.startsWith('$TT')).reverse())
    given.set(key, invent('$TT'));
  let last = '';
  const filled = form.replace(NAME, (key, sort) => {
    if (!given.has(key)) given.set(key, invent(sort));
    return (last = given.get(key)!);
  });
  return [filled.replace('@', () => before), last];
}

export function randomHead(choices: Choices, types: Types, options: HeadOptions): Head {
  const { level, isDeduced = false } = options;
  const own: Record<keyof Parameters, Parameter[]> = {
    types: [],
    integers: [],
    templates: [],
    packs: [],
  };
  const list = declarations(choices, types, isDeduced);
  const names = new Map<Parameter, string>();
  const counts: Record<string, number> = { $T: 0, $N: 0, $TT: 0 };
  const invent = (sort: string): string => (counts[sort]++ ? `${sort}${counts[sort] - 2}` : sort);
  const sources: string[] = [];
  const texts: string[] = [];
  let [count, name, shownName] = [0, '', ''];
  for (const { use, form, values } of list) {
    let source: string;
    let text: string;
    [source, name] = fill(form, name, () => `P${level}_${count++}`);
    [text, shownName] = fill(form, shownName, invent);
    sources.push(isDeduced ? `${source} = ${spell(values[0], SOURCE)}` : source);
    texts.push(text.replace('typename n::', 'n::'));
    const parameter: Parameter = { kind: 'parameter', name, values };
    names.set(parameter, shownName);
    if (use) own[use].push(parameter);
  }
  const values = list.flatMap((declaration) => declaration.values);
  const constrained = choices.oneIn(5);
  return {
    own,
    source: sources.join(', '),
    constraint: constrained
      ? `requires Any<${spell(types.withParameters(own).any(2), SOURCE)}>`
      : '',
    arguments: { source: spellList(values, SOURCE), text: spellList(values, TEXT) },
    shown: texts.join(', '),
    names,
  };
}
