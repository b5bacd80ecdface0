import { TWO_32 } from '../io/bytes';
import { rawName } from '../lookup/raw-name';
import { type Binary, NO_SECTION, SymbolFlag } from '../model';

const LONGEST_NAME = 256;

/** The symbols that are plain numbers, such as those of a linker script or of `--defsym`. */
export function absoluteSymbols({ symbols }: Binary): Map<string, number> {
  const { nameLength, addressLow, addressHigh } = symbols;
  const values = new Map<string, number>();
  for (let row = 0; row < symbols.count; row++) {
    const isAbsolute =
      symbols.section[row] === NO_SECTION && symbols.flags[row] & SymbolFlag.Defined;
    if (!isAbsolute || nameLength[row] > LONGEST_NAME) continue;
    values.set(rawName(symbols, row), addressHigh[row] * TWO_32 + addressLow[row]);
  }
  return values;
}
