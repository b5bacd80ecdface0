import type { ComponentChildren, JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { FIELDS, isFieldName, type FieldName } from '../../analysis';
import type { GroupRow, SymbolRow } from '../../protocol';
import { fileName, formatCount, guessed, printable, shorten, type Range } from '../../text';
import { Icon } from '../controls/buttons';
import { menuContext } from '../host';
import { PartStripes, partsText } from '../part-colors';
import { characterWidth } from '../text/font';
import { formatShare, formatValue, groupLabel } from '../text/labels';
import type { ColumnId } from '../view-state';
import type { Column } from './columns';

type Row = GroupRow | SymbolRow;

const INDENT = 12;
/** The name cell's padding and its icon. */
const NAME_MARGIN = 40;

const KIND_ICONS: Readonly<Record<string, string>> = {
  function: 'symbol-method',
  constructor: 'symbol-method',
  destructor: 'symbol-method',
  closure: 'symbol-method',
  thunk: 'symbol-method',
  operator: 'symbol-operator',
  accessor: 'symbol-property',
  vtable: 'symbol-class',
  'type-info': 'symbol-class',
  metadata: 'symbol-class',
  witness: 'symbol-interface',
  label: 'symbol-key',
};

const GROUP_TOTALS: Partial<Record<FieldName, 'size' | 'before' | 'after'>> = {
  size: 'size',
  counted: 'size',
  delta: 'size',
  before: 'before',
  after: 'after',
};

interface Props {
  readonly row: Row;
  readonly line: number;
  readonly columns: readonly Column[];
  readonly matches: readonly Range[] | undefined;
  readonly groupBy: readonly FieldName[];
  readonly selected: boolean;
  readonly focused: boolean;
}

export function rowId(line: number): string {
  return `line-${line}`;
}

export function TableRow(props: Props): JSX.Element {
  const { row, line, columns, selected, focused } = props;
  const shape = columns.map(({ id, width }) => `${id} ${width}`).join();
  const cells = useMemo(
    () => [
      <NameCell key="demangled" {...props} />,
      ...columns.slice(1).map((column) => <Cell key={column.id} row={row} column={column} />),
    ],
    [row, shape],
  );
  return (
    <div
      id={rowId(line)}
      class={`row ${row.type}${focused ? ' focused' : ''}`}
      role="row"
      aria-rowindex={line + 2}
      aria-level={row.depth + 1}
      aria-posinset={row.position}
      aria-setsize={row.siblings}
      aria-expanded={row.type === 'group' ? row.expanded : undefined}
      aria-selected={selected}
      data-line={line}
      data-vscode-context={menuContext(row.type)}
    >
      {cells}
    </div>
  );
}

function NameCell({ row, columns, matches = [], groupBy }: Props): JSX.Element {
  const indent = Math.min(row.depth * INDENT, columns[0].width / 3);
  const tag = row.type === 'symbol' && tagOf(row, groupBy);
  const room = Math.floor((columns[0].width - indent - NAME_MARGIN) / characterWidth());
  const width = room - (tag ? tag.text.length + 2 : 0);
  const cell = (title: string, icon: JSX.Element, text: ComponentChildren): JSX.Element => (
    <div class="cell name" role="gridcell" data-column="demangled" title={title}>
      <span class="indent" style={{ width: `${indent}px` }} />
      {icon}
      <span class="text">{text}</span>
      {tag && (
        <span class="tag" title={tag.hint}>
          {tag.text}
        </span>
      )}
    </div>
  );

  if (row.type === 'group') {
    const icon = <Icon name={row.expanded ? 'chevron-down' : 'chevron-right'} />;
    const title = groupLabel(row.value, row.field);
    const mostly = row.mostly && !row.expanded && (
      <span class="rest mostly">
        {row.count !== 1 && 'mostly '}
        {printable(row.mostly)}
      </span>
    );
    if (row.label === null) return cell(title, icon, [<span class="none">{title}</span>, mostly]);
    const inDirectory = groupBy.slice(0, groupBy.indexOf(row.field)).includes('directory');
    const label = row.field === 'file' && inDirectory ? fileName(row.label) : row.label;
    const last = row.field === 'file' ? fileName(label) : /[^:./]*$/.exec(label.slice(-200))?.[0];
    const pieces = shorten(label, last ?? '', width);
    const text = printable(pieces.map((piece) => piece.text).join(''));
    return cell(row.isGuess ? `${title}: a guess` : title, icon, [
      <span>{row.isGuess ? guessed(text) : text}</span>,
      mostly,
    ]);
  }

  if (row.label !== null) {
    const text = printable(`(${row.label})`);
    return cell(text, <Icon name="blank" />, <span class="none">{text}</span>);
  }
  const { demangled = '', base = '', kind = '' } = row.values;
  const from = prefixLength(demangled, row.within, matches);
  const icon = row.malformed ? 'warning' : (KIND_ICONS[kind] ?? 'symbol-variable');
  const pieces = shorten(demangled, base, width, matches, from);
  // Bold picks the base name out. A whole list of C names in bold would only shout.
  const baseClass = pieces.every((piece) => piece.isBase || piece.text === '_')
    ? 'base'
    : 'base strong';
  const text = pieces.map((piece) => {
    const Tag = piece.isMatch ? 'mark' : 'span';
    return <Tag class={piece.isBase ? baseClass : 'rest'}>{printable(piece.text)}</Tag>;
  });
  const instance = row.instantiation && (
    <span class="rest">{printable(argumentsOf(row.instantiation))}</span>
  );
  const id = row.kcfiId && <span class="rest"> = {row.kcfiId}</span>;
  return cell(printable(demangled.slice(0, 1000)), <Icon name={icon} />, [text, id, instance]);
}

/** `<u32>` of `report<u32>`. */
function argumentsOf(instantiation: string): string {
  return /^\w+</.test(instantiation)
    ? instantiation.slice(instantiation.indexOf('<'))
    : ` ${instantiation}`;
}

/** What would mislead if the row did not say it. */
function tagOf(
  row: SymbolRow,
  groupBy: readonly FieldName[],
): { text: string; hint: string } | undefined {
  if (!row.defined) return { text: 'undefined', hint: 'This file only refers to it' };
  if (row.sizeDoubtful) return { text: 'size doubtful', hint: FIELDS.sizeDoubtful.description };
  const isByPlace = groupBy.includes('file') || groupBy.includes('directory');
  if (!row.fileInferred || !isByPlace) return undefined;
  return { text: 'file guessed', hint: FIELDS.fileInferred.description };
}

/** How much of a name only repeats its groups. A match keeps that part in sight. */
function prefixLength(
  name: string,
  namespace: string | null | undefined,
  matches: readonly Range[],
): number {
  if (!namespace || matches.some(([start]) => start <= namespace.length)) return 0;
  const prefixes = [`${namespace}::`, `<${namespace}>::`, `${namespace}.`];
  return prefixes.find((prefix) => name.startsWith(prefix))?.length ?? 0;
}

function Cell({ row, column }: { row: Row; column: Column }): JSX.Element {
  const { content, title, style = '' } = cellContent(row, column.id);
  return (
    <div
      class={`cell ${column.numeric ? 'numeric' : 'plain'} ${style}`}
      role="gridcell"
      data-column={column.id}
      title={title}
    >
      {content}
    </div>
  );
}

/** The folders give way before the file's name does. */
function Path({ path }: { path: string }): JSX.Element {
  const name = fileName(path);
  return (
    <>
      <span>{path.slice(0, path.length - name.length)}</span>
      {name}
    </>
  );
}

export function ShareBar({
  share,
  byPart,
}: {
  share: number;
  byPart?: readonly number[] | null;
}): JSX.Element | null {
  if (share === 0) return null;
  return (
    <span class="share" title={byPart ? partsText(byPart) : undefined}>
      <span class="bar">
        <span style={{ width: `${Math.min(1, share) * 100}%` }}>
          {byPart && <PartStripes byPart={byPart} />}
        </span>
      </span>
      <span class="percent">{formatShare(share)}</span>
    </span>
  );
}

export function growthClass(delta: number): string {
  return delta > 0 ? 'grown' : delta < 0 ? 'shrunk' : '';
}

interface Content {
  readonly content: ComponentChildren;
  readonly title?: string;
  readonly style?: string;
}

function cellContent(row: Row, id: ColumnId): Content {
  if (!isFieldName(id)) {
    if (id === 'share') return { content: <ShareBar share={row.share} byPart={row.byPart} /> };
    return { content: row.type === 'group' ? formatCount(row.count) : '' };
  }
  const total = GROUP_TOTALS[id];
  const value = row.type === 'symbol' ? row.values[id] : total ? row[total] : row.sums[id];
  // Side by side, flash and RAM read better with a gap where there is none.
  const content = value === 0 && (id === 'flash' || id === 'ram') ? '' : formatValue(id, value);
  if (id === 'component' && row.type === 'symbol' && row.componentGuessed) {
    return { content: guessed(content), title: `${content}: a guess` };
  }
  if (
    row.type === 'symbol' &&
    row.fileInferred &&
    content &&
    (id === 'file' || id === 'directory')
  ) {
    const title = `${content}: a guess, which the debug data does not state`;
    return { content: <Path path={guessed(content)} />, title, style: 'path dim' };
  }
  if (id === 'file') return { content: <Path path={content} />, title: content, style: 'path' };
  if (FIELDS[id].type !== 'bytes' || typeof value !== 'number') return { content, title: content };
  const title = `${formatCount(value)} bytes`;
  if (id === 'delta') return { content, title, style: growthClass(value) };
  if (id !== 'size' || row.type === 'group') return { content, title };
  if (row.alias) {
    return { content: `(${content})`, title: `${title}, counted under an alias`, style: 'dim' };
  }
  if (!row.sizeInferred) return { content, title };
  return { content: `~${content}`, title: `${title}, inferred from what follows the symbol` };
}
