// How full each memory of a firmware is.
import type { JSX } from 'preact';
import type { Census } from '../protocol';
import { writeTerm } from '../table';
import { fileName, formatBytes, formatCount, printable } from '../text';
import { PICK_MAP } from './banners';
import { LinkButton } from './controls/buttons';
import { currentView, drillDown } from './view';

type Region = Census['memory']['regions'][number];

const NEARLY_FULL = 0.9;

export function Regions({ memory }: { memory: Census['memory'] }): JSX.Element {
  const largest = Math.max(1, ...memory.regions.map(({ used }) => used));
  return (
    <div class="regions" role="group" aria-label="Memory regions">
      {memory.regions.map((region) => {
        const { name, used, capacity } = region;
        const full = capacity ? used / capacity : undefined;
        return (
          <button
            class="region"
            title={`${formatCount(used)} bytes. Click to list them.`}
            onClick={() => list(region)}
          >
            <span>
              <strong>{printable(name)}</strong> {useText(region)}
            </span>
            <span
              class={`gauge${full === undefined ? ' open' : full > NEARLY_FULL ? ' tight' : ''}`}
            >
              {used > 0 && (
                <span style={{ width: `${Math.min(1, full ?? used / largest) * 100}%` }} />
              )}
            </span>
          </button>
        );
      })}
      <span class="origin dim">
        {memory.path === null ? (
          <>
            An estimate. <LinkButton {...PICK_MAP} label="Choose Map or Script…" />
          </>
        ) : (
          <span title={printable(memory.path)}>From {printable(fileName(memory.path))}</span>
        )}
      </span>
    </div>
  );
}

/** `7.8 of 256 KiB, 3%`. */
function useText({ used, capacity }: Region): string {
  if (!capacity) return formatBytes(used);
  const [amount, unit] = formatBytes(used).split(' ');
  const room = formatBytes(capacity).replace('.0 ', ' ');
  const percent = (100 * used) / capacity;
  const share = used > 0 && percent < 1 ? '<1' : Math.floor(percent);
  return `${room.endsWith(` ${unit}`) ? amount : `${amount} ${unit}`} of ${room}, ${share}%`;
}

function list({ name, kind }: Region): void {
  const filter = writeTerm('region', name);
  const measure = kind === 'other' ? 'file' : kind;
  drillDown(filter, `What lies in ${name}`, { measure, groupBy: currentView().groupBy });
}
