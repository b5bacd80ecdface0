// The pane under the table: the selected symbol or group, or else where the file's bytes are.
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { FieldValues } from '../../analysis';
import type { FileInfo } from '../../protocol';
import { formatBytes, formatCount } from '../../text';
import { runCommand } from '../commands';
import { IconButton } from '../controls/buttons';
import { trackDrag } from '../controls/drag';
import { useSize } from '../controls/use-size';
import { PartLegend } from '../part-colors';
import { state, update, type Subject } from '../store';
import { clamp } from '../table/scroll';
import { useQuery } from '../use-query';
import { currentTable } from '../view';
import { Actions } from './actions';
import { breakable, Fact, FieldFacts } from './facts';
import { LinkFacts } from './links';
import { Overview } from './overview';
import { SymbolDetails } from './symbol';

const MIN_HEIGHT = 60;
const SASH_STEPS: Readonly<Record<string, number>> = { ArrowUp: 22, ArrowDown: -22 };

export function DetailsPane({ file }: { file: FileInfo }): JSX.Element {
  const { subject } = state;
  const pane = useRef<HTMLElement>(null);
  const { width } = useSize(pane);
  const row = subject && 'row' in subject ? subject.row : null;
  const { last } = useQuery('details', row === null ? null : { ...currentTable(), row });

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
        {row !== null && last && (
          <SymbolDetails row={last.params.row} details={last.answer} width={width} />
        )}
      </section>
    </>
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
      {group.byPart && before === undefined && <PartLegend byPart={group.byPart} />}
      <dl>
        <FieldFacts values={figures} />
        <Fact title="Symbols">{formatCount(count)}</Fact>
        {before === undefined && count > 0 && (
          <Fact title="Average">{formatBytes(Math.round(size / count))}</Fact>
        )}
        <LinkFacts key={group.key} subject={group} />
      </dl>
    </>
  );
}
