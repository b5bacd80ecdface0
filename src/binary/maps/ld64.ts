// The maps of Apple's linkers and ld64.lld: lists of files, of sections, and of symbols with sizes.

import { RangeIndex } from '../lookup/range-index';
import { type LineReader, type Listing, lowBits } from './listing';

const FILE = /^\[ *(\d+)\] (.+)$/;
const SECTION = /^0x([\da-f]+)\s+0x([\da-f]+)\s+(\S+)\s+(\S+)$/i;
const SYMBOL = /^0x([\da-f]+)\s+0x([\da-f]+)\s+\[ *(\d+)\] (.*)$/i;

export function ld64Reader(heading: string, out: Listing): LineReader | undefined {
  if (!heading.startsWith('# Path: ')) return undefined;
  out.output = heading.slice('# Path: '.length);
  const files = new Map<string, string>();
  let sections: RangeIndex<{ start: number; size: number; index: number }> | undefined;

  return (line) => {
    const symbol = SYMBOL.exec(line);
    if (symbol) {
      sections ??= new RangeIndex(
        out.sections.map(({ start, size }, index) => ({ start, size, index })),
      );
      const place = lowBits(symbol[1]);
      const section = sections.find(place);
      if (!section) return;
      out.addRange(place, parseInt(symbol[2], 16), files.get(symbol[3]) ?? '', section.index);
      // Stubs and pointers are listed under the names of what they lead to.
      if (out.sections[section.index].name === '__TEXT,__text') out.addSymbol(symbol[4], place);
      return;
    }
    if (sections) return;
    const section = SECTION.exec(line);
    if (section) return out.addSection(`${section[3]},${section[4]}`, section[1], section[2]);
    const file = FILE.exec(line);
    if (file && file[1] !== '0' && !/\.(?:tbd|dylib)$/.test(file[2])) files.set(file[1], file[2]);
  };
}
