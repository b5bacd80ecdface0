import { Cursor } from '../../io/cursor';
import { SymbolType } from '../../model';
import { SectionId, readSections } from '../../wasm/sections';
import { addressOf } from '../section';
import { type Container, type ImageContext, debugSections, partOfFile } from './container';

/**
 * A code address is an offset in the CODE section, and a function's is that of its body, after the
 * field that gives its size. An object's DWARF already holds such offsets: no relocating.
 */
export function openWasm({ source, binary }: ImageContext): Container {
  const { sections } = readSections(source);
  const groups = debugSections(sections);
  const code = sections.find(({ id }) => id === SectionId.Code);
  const cursor =
    code && new Cursor(source, code.offset, code.offset + code.size, 'the CODE section');
  const { type, offset, size, addressLow, addressHigh } = binary.symbols;

  const bodyOf = (row: number): number => {
    if (!cursor) return offset[row] + shortestSizeField(size[row]);
    cursor.at = code.offset + offset[row];
    cursor.number();
    return cursor.at - code.offset;
  };
  return {
    little: true,
    // No body is at offset 0, so `holdsCode` tells every tombstone.
    isLinked: false,
    names: new Set(groups.keys()),
    open(wanted) {
      const [{ name, offset, size }] = groups.get(wanted)!;
      return partOfFile(source, name, offset, size);
    },
    addressOf: (row) =>
      type[row] === SymbolType.Function
        ? bodyOf(row)
        : addressOf(addressLow[row], addressHigh[row]),
    holdsCode: (address) => address > 0,
    codeAddress: (address) => address,
  };
}

/** For a debug file without the code. `total` counts the field too. */
function shortestSizeField(total: number): number {
  let length = 1;
  while (total - length >= 128 ** length) length++;
  return length;
}
