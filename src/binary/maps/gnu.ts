// The maps of GNU ld and gold. Their headings are translated, so only the lines' shapes are used.
//
// .text           0x08000000      0x1f4 load address 0x08001000     an output section, or a region
//  .text.main     0x08000000       0x2c main.o                      an input section
//                 0x08000000                main                    a symbol, or an assignment
//
// A long name stands alone, and the rest follows on the next line.

import { type LineReader, type Listing, lowBits } from './listing';

const PLACED = /^( ?)(\*\* [^\d]*?\S|\S+)? +0x([\da-f]+) +0x([\da-f]+)(?: +(.*))?$/i;
const SYMBOL = /^ +0x([\da-f]+) {2,}(\S.*)$/i;
const FORMER_SIZE = /^ {17,}0x([\da-f]+) [(（]/i;
const NAME_ALONE = /^( ?)(\*\* .*|[^\s(]+)$/;
const OUTPUT = /^OUTPUT\((.+) \S+\)$/;
const LAST_NUMBER = /0x([\da-f]+)$/i;
const DATA_STATEMENT = /^(?:BYTE|SHORT|LONG|S?QUAD) 0x/;
const MERGED = /^\.s?rodata.*\.(?:str|cst)\d/;
/** GNU ld books the sections that it makes to the first object. */
const MADE =
  /^(?:\*|\.(?:interp|dyn\w+|i?plt|i?got|rela?|hash|gnu\.(?:hash|version\w*)|eh_frame_hdr|note\.gnu\.\S+)(?:\.|$))/;

export function gnuReader(out: Listing): LineReader {
  let waiting: RegExpExecArray | null = null;
  let isMerged = false;
  /** The latest unbroken run of lines that may turn out to be the memory configuration. */
  let attributes: string[] = [];

  const readSection = (name: string, address: string, size: string, rest: string): void => {
    if (name !== '*default*') {
      attributes.push(rest);
      return out.addSection(name, address, size, LAST_NUMBER.exec(rest)?.[1]);
    }
    // That region ends the memory configuration, whose lines were taken for sections until now.
    // A map that has one also has an `OUTPUT(...)` line, near its end.
    out.isCutShort = true;
    const listed = out.sections.splice(out.sections.length - attributes.length);
    listed.forEach(({ name, address, size }, i) =>
      out.regions.push({ name, origin: address, length: size, attributes: attributes[i] }),
    );
    attributes = [];
  };

  const readInput = (name: string, address: string, size: string, file: string): void => {
    const isMade = MADE.test(name) || DATA_STATEMENT.test(file) || file === 'linker stubs';
    isMerged = MERGED.test(name) && parseInt(size, 16) > 0;
    attributes = [];
    out.addRange(lowBits(address), parseInt(size, 16), isMade ? '' : file);
  };

  return (line) => {
    const before = waiting;
    waiting = null;
    const placed = PLACED.exec(line);
    if (placed) {
      const [, indent, name] = placed[2] === undefined ? (before ?? ['', ' ', '*']) : placed;
      return (indent ? readInput : readSection)(name, placed[3], placed[4], placed[5] ?? '');
    }
    const symbol = SYMBOL.exec(line);
    if (symbol) {
      if (!out.addAssignment(symbol[2]) && !isMerged && !/^ASSERT ?\(/.test(symbol[2]))
        out.addSymbol(symbol[2], lowBits(symbol[1]));
      return;
    }
    // From version 2.41 on, the first input's section grows to hold the strings of all.
    const former = isMerged && FORMER_SIZE.exec(line);
    if (former) return out.ranges.disownLast((size) => size > parseInt(former[1], 16));
    waiting = NAME_ALONE.exec(line);
    if (!waiting) attributes = [];
    out.output = OUTPUT.exec(line)?.[1] ?? out.output;
    if (out.output !== undefined) out.isCutShort = false;
  };
}
