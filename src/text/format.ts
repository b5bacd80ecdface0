// Numbers as people read them. Intl is avoided: loading it takes longer than reading a small file.
import { formatNumber as formatCount } from '../binary';

// For the layers that may not import `binary`.
export { fileName } from '../binary';
export { formatCount };

const UNITS = ['KiB', 'MiB', 'GiB', 'TiB', 'PiB'];

/** `512 B`, `9.4 KiB`, `6.1 MiB`. From 1,000 KiB on it is MiB, so that no figure is wider. */
export function formatBytes(bytes: number): string {
  let value = Math.abs(bytes);
  if (value < 1024) return `${bytes} B`;
  let unit = 0;
  while ((value /= 1024) >= 999.95 && unit < UNITS.length - 1) unit++;
  return `${bytes < 0 ? '-' : ''}${value.toFixed(1)} ${UNITS[unit]}`;
}

/** `+12.4 KiB`, `-8 B`, `0 B`. */
export function formatDelta(bytes: number): string {
  return (bytes > 0 ? '+' : '') + formatBytes(bytes);
}

/** `1 symbol`, `1,200 symbols`. */
export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : nouns}`;
}

const MULTIPLIERS: Readonly<Record<string, number>> = { k: 2 ** 10, m: 2 ** 20, g: 2 ** 30 };

/** Reads `4096`, `0x1000`, `4k`, `1.5M` or `4 KiB`; undefined for anything else. */
export function parseSize(text: string): number | undefined {
  if (/^-?0x[0-9a-f]+$/i.test(text)) return parseInt(text, 16);
  const match = /^([-+]?\d+(?:\.\d+)?)\s*(?:([kmg])(?:i?b)?|b|bytes?)?$/i.exec(text);
  if (!match) return undefined;
  return Number(match[1]) * (match[2] ? MULTIPLIERS[match[2].toLowerCase()] : 1);
}

/** Marks a text as a guess. `~/src` would be a home folder. */
export function guessed(text: string): string {
  return text.startsWith('/') ? `~ ${text}` : `~${text}`;
}
