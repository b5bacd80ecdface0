import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { FileInfo } from '../protocol';
import { formatBytes, printable } from '../text';
import { LinkButton } from './controls/buttons';
import { sumOf } from './section-totals';
import { currentBaseline, setMode } from './view';

/** Shades of one colour for the largest sections, so that none is taken for a colour of the treemap. */
const SHADES = [100, 80, 64, 50, 38, 27].map(
  (percent) => `color-mix(in srgb, var(--accent) ${percent}%, transparent)`,
);
const REST = 'color-mix(in srgb, var(--vscode-foreground) 22%, transparent)';

/** Symbols often cover only half of a file. This shows where the rest is, before anyone asks. */
export function Overview({ file }: { file: FileInfo }): JSX.Element {
  const { parts, inFile, zeroed } = useMemo(() => summarize(file), [file]);
  if (currentBaseline()) return <p class="dim">Select a change to see its details.</p>;
  return (
    <div class="overview">
      <p>
        <span>
          The file is {formatBytes(file.fileSize)}
          {file.otherSliceBytes > 0 &&
            `, and its ${file.architecture} slice ${formatBytes(file.fileSize - file.otherSliceBytes)}`}
          . Symbols account for {formatBytes(inFile)} of that
          {zeroed > 0 && `, and for ${formatBytes(zeroed)} that is only in memory`}.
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
            {printable(name)} <span class="dim">{formatBytes(bytes)}</span>
          </li>
        ))}
      </ul>
    </div>
  );
}

function summarize({ sections, fileSize, otherSliceBytes }: FileInfo): {
  parts: { name: string; bytes: number; color: string }[];
  inFile: number;
  zeroed: number;
} {
  const largest = sections.toSorted((a, b) => b.fileBytes - a.fileBytes).slice(0, SHADES.length);
  const parts = [
    ...largest.map(({ name, fileBytes }, i) => ({ name, bytes: fileBytes, color: SHADES[i] })),
    {
      name: 'the rest',
      bytes: fileSize - otherSliceBytes - sumOf(largest, 'fileBytes'),
      color: REST,
    },
  ];
  const inFile = sumOf(sections, 'countedInFile');
  return {
    parts: parts.filter((part) => part.bytes > 0),
    inFile,
    zeroed: sumOf(sections, 'counted') - inFile,
  };
}
