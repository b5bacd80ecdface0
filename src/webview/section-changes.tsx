// The Sections view of a comparison.
import type { JSX } from 'preact';
import type { Baseline, SectionChange } from '../protocol';
import { formatBytes, formatCount, formatDelta, printable } from '../text';
import { onGridKey } from './controls/grid-keys';
import { listSection } from './sections';
import { growthClass } from './table/row';
import { useQuery } from './use-query';

export function SectionChanges({ baseline }: { baseline: Baseline }): JSX.Element {
  const sections = useQuery('diffInfo', { baseline }).last?.answer.sections ?? [];
  const moved = ({ before, after }: SectionChange): number => Math.abs(after - before);
  const sorted = sections.toSorted((a, b) => moved(b) - moved(a) || b.after - a.after);
  const total = (side: 'before' | 'after'): number =>
    sections.reduce((sum, it) => sum + it[side], 0);
  return (
    <div class="sections">
      <div class="sheet">
        <table role="grid" aria-label="Sections" tabIndex={0} data-main onKeyDown={onGridKey}>
          <thead>
            <tr>
              <th scope="col">Section</th>
              {['Delta', 'Before', 'After'].map((title) => (
                <th scope="col" class="numeric">
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {sorted.map((section) => (
              <tr
                class={moved(section) > 0 ? 'leads' : ''}
                onClick={() => moved(section) > 0 && listSection(section.name)}
              >
                <th scope="row" tabIndex={-1}>
                  <code>{printable(section.name) || '(unnamed)'}</code>
                </th>
                <Figures before={section.before} after={section.after} />
              </tr>
            ))}
          </tbody>
          <tfoot>
            <tr>
              <th scope="row">All sections</th>
              <Figures before={total('before')} after={total('after')} />
            </tr>
          </tfoot>
        </table>
      </div>
    </div>
  );
}

function Figures({ before, after }: Omit<SectionChange, 'name'>): JSX.Element {
  const cell = (bytes: number, text: string, style = ''): JSX.Element => (
    <td class={`numeric ${style}`} title={`${formatCount(bytes)} bytes`}>
      {text}
    </td>
  );
  const delta = after - before;
  return (
    <>
      {cell(delta, delta === 0 ? '' : formatDelta(delta), growthClass(delta))}
      {cell(before, formatBytes(before))}
      {cell(after, formatBytes(after))}
    </>
  );
}
