import { parseSize } from '../symbols/format';

/** The growth that `--max-growth` allows: bytes, or a percentage of the old size. */
interface Budget {
  readonly text: string;
  readonly isRelative: boolean;
  allowance(before: number): number;
}

export function parseBudget(text: string): Budget {
  const percent = /^([-+]?\d*\.?\d+)%$/.exec(text);
  if (percent) {
    return { text, isRelative: true, allowance: (before) => (before * Number(percent[1])) / 100 };
  }
  const bytes = parseSize(text);
  if (bytes === undefined) {
    throw new Error(`--max-growth must be a size or a percentage, as in 10k or 2%; not "${text}"`);
  }
  return { text, isRelative: false, allowance: () => bytes };
}
