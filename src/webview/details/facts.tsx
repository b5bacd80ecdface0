// A row's fields, as a list of facts.
import type { ComponentChildren, JSX } from 'preact';
import { FIELDS, type FieldName, type FieldValues } from '../../analysis';
import { formatCount } from '../../text';
import { state } from '../store';
import { formatValue } from '../text/labels';
import { availableFields } from '../view';

/** In characters. Each place to break is an element. */
const MAX_BREAKABLE = 10_000;

/** What is asked most comes first, where it shows without scrolling. */
const LEADING: readonly FieldName[] = [
  'delta',
  'before',
  'after',
  'size',
  'footprint',
  'component',
  'kind',
  'section',
  'address',
];

/** These have lines of their own, show as a remark on another field, or repeat the signature. */
// prettier-ignore
const APART: readonly FieldName[] = [
  'name', 'demangled', 'base', 'generic', 'namespace', 'malformed', 'sizeInferred', 'sizeDoubtful',
  'file', 'directory', 'line', 'fileInferred', 'componentFrom', 'part', 'retained', 'flash', 'ram',
];

const CRATE_TITLES: Readonly<Record<string, string>> = {
  rust: 'Crate',
  swift: 'Module',
  d: 'Package',
  go: 'Package',
};
const EVIDENCE = {
  name: '',
  link: " (by the linker's record)",
  source: ' (by its source)',
  guess: ' (a guess)',
};

/** Whether a value says nothing that is not the rule, or that another field has said. */
function goesWithoutSaying(field: FieldName, values: Partial<FieldValues>): boolean {
  if (field === 'defined') return values.defined === true;
  if (field === 'counted' || field === 'footprint') return values[field] === (values.size ?? 0);
  if (field === 'crate')
    return values.crate === values.component || !CRATE_TITLES[values.language ?? ''];
  return field === 'region' && !state.status?.file?.census?.memory.isFirmware;
}

function remarkOn(field: FieldName, values: Partial<FieldValues>): string {
  if (field === 'component') return EVIDENCE[values.componentFrom ?? 'name'];
  const value = values[field];
  const isRounded =
    typeof value === 'number' && Math.abs(value) >= 1024 && FIELDS[field].type === 'bytes';
  const remarks = [
    isRounded && formatCount(value),
    field === 'size' && values.sizeInferred && 'inferred',
  ].filter(Boolean);
  return remarks.length > 0 ? ` (${remarks.join(', ')})` : '';
}

export function FieldFacts({ values }: { values: Partial<FieldValues> }): JSX.Element {
  const fields = [...new Set([...LEADING, ...availableFields()])].filter(
    (field) =>
      !APART.includes(field) &&
      (values[field] ?? null) !== null &&
      !goesWithoutSaying(field, values),
  );
  return (
    <>
      {fields.map((field) => (
        <Fact
          title={field === 'crate' ? CRATE_TITLES[values.language!] : FIELDS[field].title}
          hint={FIELDS[field].description}
        >
          {breakable(formatValue(field, values[field]))}
          {remarkOn(field, values)}
        </Fact>
      ))}
    </>
  );
}

/** A path wraps after a separator, and not in the middle of a word. */
export function breakable(text: string): ComponentChildren {
  if (text.length > MAX_BREAKABLE) return text;
  return text.split(/(?<=::|\w[./](?=[a-z]))/i).map((part, index) => [index > 0 && <wbr />, part]);
}

export function Fact(props: {
  title: string;
  hint?: string;
  wide?: boolean;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <div class={props.wide ? 'fact wide' : 'fact'}>
      <dt title={props.hint}>{props.title}</dt>
      <dd>{props.children}</dd>
    </div>
  );
}
