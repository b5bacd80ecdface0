// Floating-point literals, which are mangled as their bits and printed as C's `%a` does.

interface Format {
  readonly exponentBits: number;
  /** The bits after the binary point. */
  readonly fractionBits: number;
  /** The stored bits before the point: x87 stores its integer bit, and `%La` shows three more. */
  readonly leadingBits: number;
}

const SINGLE: Format = { exponentBits: 8, fractionBits: 23, leadingBits: 0 };
const DOUBLE: Format = { exponentBits: 11, fractionBits: 52, leadingBits: 0 };
const X87: Format = { exponentBits: 15, fractionBits: 60, leadingBits: 4 };
const QUAD: Format = { exponentBits: 15, fractionBits: 112, leadingBits: 0 };

const SUFFIXES: Readonly<Record<string, string>> = { f: 'f', d: '', e: 'L', g: 'Q' };

/** The literal for the builtin type `code` with the bits `hex`; undefined for an unknown format. */
export function formatFloat(code: string, hex: string): string | undefined {
  const format = formatOf(code, hex);
  if (format === undefined || !(code in SUFFIXES)) return undefined;
  return formatBits(BigInt(`0x${hex}`), format) + SUFFIXES[code];
}

function formatOf(code: string, hex: string): Format | undefined {
  if (hex.length === 8) return SINGLE;
  if (hex.length === 16) return DOUBLE;
  // GCC pads the 80 bits of x87 to the size of the type.
  if (code === 'e' && /^(0000|0{12})?.{20}$/.test(hex)) return X87;
  return hex.length === 32 ? QUAD : undefined;
}

function formatBits(bits: bigint, { exponentBits, fractionBits, leadingBits }: Format): string {
  const field = (shift: number, width: number): bigint =>
    BigInt.asUintN(width, bits >> BigInt(shift));
  const fraction = field(0, fractionBits);
  const biased = Number(field(fractionBits + leadingBits, exponentBits));
  const sign = field(fractionBits + leadingBits + exponentBits, 1) ? '-' : '';
  if (biased === 2 ** exponentBits - 1) return sign + (fraction ? 'nan' : 'inf');

  const leading = leadingBits > 0 ? Number(field(fractionBits, leadingBits)) : Math.min(biased, 1);
  if (leading === 0 && fraction === 0n) return `${sign}0x0p+0`;
  const bias = 2 ** (exponentBits - 1) - 1;
  const exponent = Math.max(biased, 1) - bias - Math.max(leadingBits - 1, 0);
  const digitCount = Math.ceil(fractionBits / 4);
  const digits = (fraction << BigInt(digitCount * 4 - fractionBits))
    .toString(16)
    .padStart(digitCount, '0')
    .replace(/0+$/, '');
  const point = digits === '' ? '' : '.';
  return `${sign}0x${leading.toString(16)}${point}${digits}p${exponent < 0 ? '' : '+'}${exponent}`;
}
