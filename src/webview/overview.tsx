import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { formatBytes } from '../symbols/format';
import type { FileInfo } from '../worker/protocol';
import { LinkButton } from './controls/buttons';
import { sumOf } from './section-totals';
import { visible } from './text/escape';
import { currentBaseline, setMode } from './view';

/** Shades of one colour for the largest sections, so that none is taken for a colour of the treemap. */
const SHADES = [100, 80, 64, 50, 38, 27].map(
  (percent) => `color-mix(in srgb, var(--accent) ${percent}%, transparent)`,
);
const REST = 'color-mix(in srgb, var(--vscode-foreground) 22%, transparent)';

/** Symbols often cover only half of a file. This shows where the rest is, before anyone asks. */
export function Overview({ file }: { file: FileInfo }): JSX.Element {
  const { parts, counted } = useMemo(() => summarize(file), [file]);
  if (currentBaseline()) return <p class="dim">Select a change to see its details.</p>;
  return (
    <div class="overview">
      <p>
        <span>
          The file is {formatBytes(file.fileSize)}. Its symbols account for {formatBytes(counted)}.
        </span>
        <LinkButton label="All Sections" run={() => setMode('sections')} />
      </p>
      <div class="stack" aria-hidden="true">
        {parts.map(({ bytes, color }) => (
          <span style={{ flexGrow: bytes, background: color }} />
        ))}
      </div>
      <ul class="legend">
        {parts.map(({ name, bytes, color }) => (
          <li>
            <span class="swatch" style={{ background: color }} />
            {visible(name)} <span class="dim">{formatBytes(bytes)}</span>
          </li>
        ))}
      </ul>
    </div>
  );
}

function summarize({ sections, fileSize }: FileInfo): {
  parts: { name: string; bytes: number; color: string }[];
  counted: number;
} {
  const largest = sections.toSorted((a, b) => b.fileBytes - a.fileBytes).slice(0, SHADES.length);
  const parts = [
    ...largest.map(({ name, fileBytes }, i) => ({ name, bytes: fileBytes, color: SHADES[i] })),
    { name: 'the rest', bytes: fileSize - sumOf(largest, 'fileBytes'), color: REST },
  ];
  return { parts: parts.filter((part) => part.bytes > 0), counted: sumOf(sections, 'counted') };
}
