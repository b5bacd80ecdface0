import { decodeText } from '../io/text';
import type { RawSymbols } from '../model';

/** A row's name as the file spells it. */
export function rawName({ names, nameStart, nameLength }: RawSymbols, row: number): string {
  return decodeText(names, nameStart[row], nameStart[row] + nameLength[row]);
}
