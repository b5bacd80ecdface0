// The pane under the table: the selected symbol or group, or else where the file's bytes are.
import type { ComponentChildren, JSX } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { indentSignature } from '../demangle';
import type { Details, FileInfo } from '../protocol';
import { FIELDS, type FieldName, type FieldValues } from '../symbols';
import { formatBytes, formatCount, printable } from '../text';
import { runCommand } from './commands';
import { IconButton, LinkButton } from './controls/buttons';
import { trackDrag } from './controls/drag';
import { useSize } from './controls/use-size';
import { call } from './host';
import { Overview } from './overview';
import { attempt, state, update, type Subject } from './store';
import { countLines } from './table/line-ranges';
import { clamp } from './table/scroll';
import { characterWidth } from './text/font';
import { formatValue, sentence } from './text/labels';
import { useQuery } from './use-query';
import { availableFields, currentBaseline, select } from './view';

const MIN_HEIGHT = 60;
/** From this width the fields stand beside the signature, where a long one cannot push them away. */
const SPLIT_WIDTH = 700;
/** In characters. Each place to break is an element. */
const MAX_BREAKABLE = 10_000;
const SASH_STEPS: Readonly<Record<string, number>> = { ArrowUp: 22, ArrowDown: -22 };

export function DetailsPane({ file }: { file: FileInfo }): JSX.Element {
  const { subject } = state;
  const pane = useRef<HTMLElement>(null);
  const { width } = useSize(pane);
  const row = subject && 'row' in subject ? subject.row : null;
  const { last } = useQuery('details', row === null ? null : { baseline: currentBaseline(), row });

  const maxHeight = Math.max(MIN_HEIGHT, Math.round(window.innerHeight * 0.6));
  const height = Math.min(state.detailsHeight, maxHeight);
  const resize = (by: number): void =>
    update({ detailsHeight: clamp(height + by, MIN_HEIGHT, maxHeight) });

  return (
    <>
      <div
        class="sash"
        role="separator"
        aria-label="Height of the details"
        aria-valuenow={height}
        aria-valuemin={MIN_HEIGHT}
        aria-valuemax={maxHeight}
        tabIndex={0}
        onPointerDown={(event) => trackDrag(event, (_dx, dy) => resize(-dy))}
        onKeyDown={({ key }) => key in SASH_STEPS && resize(SASH_STEPS[key])}
      />
      <section
        ref={pane}
        class="details"
        aria-label="Details"
        tabIndex={0}
        style={{ height: `${height}px` }}
      >
        {!subject && <Overview file={file} />}
        {subject && 'key' in subject && <GroupDetails group={subject} />}
        {row !== null && last && <SymbolDetails details={last.answer} width={width} />}
      </section>
    </>
  );
}

function Actions({ children }: { children?: ComponentChildren }): JSX.Element {
  const count = countLines(state.lines);
  return (
    <div class="tools">
      {count > 1 && <span class="dim">{formatCount(count)} rows selected</span>}
      <IconButton icon="copy" label="Copy" run={() => runCommand('copySignature')} />
      {children}
    </div>
  );
}

function GroupDetails({ group }: { group: Extract<Subject, { key: string }> }): JSX.Element {
  const { count, size, before, after } = group.totals;
  const figures: Partial<FieldValues> =
    before === undefined ? { size } : { delta: size, before, after };
  return (
    <>
      <Actions>
        <IconButton icon="filter" label="Filter to This" run={() => runCommand('filterToThis')} />
        <IconButton icon="eye-closed" label="Exclude This" run={() => runCommand('excludeThis')} />
      </Actions>
      <pre class="signature">{breakable(group.title)}</pre>
      <dl>
        <FieldFacts values={figures} />
        <Fact title="Symbols">{formatCount(count)}</Fact>
        {before === undefined && (
          <Fact title="Average">{formatBytes(Math.round(size / count))}</Fact>
        )}
      </dl>
    </>
  );
}

/** What is asked most comes first, where it shows without scrolling. */
const LEADING: readonly FieldName[] = [
  'delta',
  'before',
  'after',
  'size',
  'address',
  'section',
  'kind',
];
/** These have lines of their own. */
const APART: readonly FieldName[] = [
  'name',
  'demangled',
  'malformed',
  'sizeDoubtful',
  'fileInferred',
];

function SymbolDetails({ details, width }: { details: Details; width: number }): JSX.Element {
  const { values, failure, aliases, aliasCount } = details;
  const { demangled = '', name = '' } = values;
  const isSplit = width >= SPLIT_WIDTH;
  const columns = Math.max(40, Math.floor((isSplit ? width / 2 : width - 70) / characterWidth()));
  const signature = useMemo(
    () => indentSignature(printable(demangled), columns),
    [demangled, columns],
  );
  const copyName = (): void => attempt(call('copy', { text: printable(name) }));
  return (
    <div class={isSplit ? 'split' : undefined}>
      <Actions>
        <IconButton icon="go-to-file" label="Go to Source" run={() => runCommand('goToSource')} />
      </Actions>
      <pre class="signature">{breakable(signature)}</pre>
      {failure && (
        <p class="failure">
          {sentence(`does not demangle: expected ${failure.expected} at offset ${failure.offset}`)}
        </p>
      )}
      {values.sizeDoubtful && (
        <p class="failure">
          The size is the distance to the next symbol. Much of it may be nameless data that follows.
        </p>
      )}
      <dl>
        <FieldFacts values={values} />
        <Fact title="Raw name" wide>
          <code>{printable(name)}</code>
          <IconButton icon="copy" label="Copy Raw Name" run={copyName} />
        </Fact>
        {aliasCount > 0 && (
          <Fact title="Aliases" wide>
            <ul class="aliases">
              {aliases.map(({ row, demangled, counted }) => (
                <li>
                  <LinkButton label={printable(demangled)} run={() => select({ row })} />
                  {counted > 0 && <span class="dim"> carries the bytes</span>}
                </li>
              ))}
              {aliasCount > aliases.length && (
                <li class="dim">and {formatCount(aliasCount - aliases.length)} more</li>
              )}
            </ul>
          </Fact>
        )}
      </dl>
    </div>
  );
}

function FieldFacts({ values }: { values: Partial<FieldValues> }): JSX.Element {
  const fields = [...new Set([...LEADING, ...availableFields()])].filter(
    (field) => !APART.includes(field) && (values[field] ?? null) !== null,
  );
  return (
    <>
      {fields.map((field) => (
        <Fact title={FIELDS[field].title} hint={FIELDS[field].description}>
          {breakable(formatValue(field, values[field]))}
          {field === 'file' && values.fileInferred && ' (a guess)'}
          {exactBytes(field, values[field])}
        </Fact>
      ))}
    </>
  );
}

/** A path wraps after a separator, and not in the middle of a word. */
function breakable(text: string): ComponentChildren {
  if (text.length > MAX_BREAKABLE) return text;
  return text.split(/(?<=::|\w[./](?=[a-z]))/i).map((part, index) => [index > 0 && <wbr />, part]);
}

function exactBytes(field: FieldName, value: unknown): string {
  const isRounded = typeof value === 'number' && Math.abs(value) >= 1024;
  return isRounded && FIELDS[field].type === 'bytes' ? ` (${formatCount(value)})` : '';
}

function Fact(props: {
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
