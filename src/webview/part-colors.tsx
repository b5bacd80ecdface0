import type { JSX } from 'preact';
import type { PartName } from '../analysis';
import { PARTS } from '../binary';
import { formatBytes } from '../text';

/** Paul Tol's "bright" and "vibrant" hues, which hold on light and dark. What serves no symbol is grey. */
const PART_COLORS: Readonly<Record<PartName, string>> = {
  code: '#4477aa',
  data: '#228833',
  literal: '#ccbb44',
  unwind: '#66ccee',
  linking: '#aa3377',
  names: '#ee7733',
  debug: '#ee99aa',
  padding: '#bbbbbb',
  headers: '#888888',
  other: '#555555',
};

/** The parts side by side, each as wide as its share. */
export function PartStripes({ byPart }: { byPart: readonly number[] }): JSX.Element {
  const total = byPart.reduce((a, b) => a + b, 0);
  return (
    <>
      {PARTS.map(
        (part, i) =>
          byPart[i] > 0 && (
            <span style={{ flexGrow: (1000 * byPart[i]) / total, background: PART_COLORS[part] }} />
          ),
      )}
    </>
  );
}

export function Swatch({ part }: { part: PartName }): JSX.Element {
  return <span class="swatch" style={{ background: PART_COLORS[part] }} />;
}

export function PartLegend({ byPart }: { byPart: readonly number[] }): JSX.Element {
  return (
    <ul class="legend" aria-label="Parts">
      {PARTS.map(
        (part, i) =>
          byPart[i] > 0 && (
            <li>
              <Swatch part={part} />
              {part} <span class="dim">{formatBytes(byPart[i])}</span>
            </li>
          ),
      )}
    </ul>
  );
}

export function partsText(byPart: readonly number[]): string {
  return PARTS.flatMap((part, i) =>
    byPart[i] > 0 ? `${part} ${formatBytes(byPart[i])}` : [],
  ).join(', ');
}
