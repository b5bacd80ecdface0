// What only a terminal gets: fitted columns, colour and progress.
import type { AsciiStyle, SheetColumn, Monitor } from '../table';
import { shorten } from './shorten';

const BOLD = 1;
const RED = 31;
const GREEN = 32;
/** A text column is not squeezed below this. */
const NARROWEST = 12;

export function terminalWidth(): number {
  return Number(process.env.COLUMNS) || process.stdout.columns || 80;
}

function coloured(text: string, code: number): string {
  const { NO_COLOR, TERM } = process.env;
  return NO_COLOR || TERM === 'dumb' ? text : `\x1b[${code}m${text}\x1b[0m`;
}

export function terminalStyle(columns: readonly SheetColumn[]): AsciiStyle {
  return {
    shorten,
    fitWidths(needed) {
      const room = terminalWidth() - 3 * needed.length - 1;
      const capped = (cap: number): number[] =>
        needed.map((width, i) => (columns[i].type === 'string' ? Math.min(width, cap) : width));
      let cap = Math.max(room, NARROWEST);
      while (cap > NARROWEST && capped(cap).reduce((a, b) => a + b) > room) cap--;
      return capped(cap);
    },
    paint(text, column, value) {
      if (value === undefined) return coloured(text, BOLD);
      if (columns[column].type !== 'delta' || !value) return text;
      return coloured(text, Number(value) > 0 ? RED : GREEN);
    },
  };
}

/** Work that ends sooner shows no progress. */
const QUIET_MS = 400;
const REDRAW_MS = 100;

let nextDraw = Date.now() + QUIET_MS;
let drawn = 0;

export const showProgress: Monitor = (phase, fraction) => {
  if (Date.now() < nextDraw) return;
  nextDraw = Date.now() + REDRAW_MS;
  if (!process.stderr.isTTY) return;
  const text = fraction === null ? `${phase}…` : `${phase}… ${Math.floor(fraction * 100)}%`;
  process.stderr.write(`\r${text.padEnd(drawn)}`);
  drawn = Math.max(drawn, text.length);
};

export function clearProgress(): void {
  if (drawn > 0) process.stderr.write(`\r${' '.repeat(drawn)}\r`);
  drawn = 0;
}
