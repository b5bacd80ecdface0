// The maps of lld, wasm-ld and mold: columns of numbers, then a text whose indent says what it is.
//
//      VMA      LMA     Size Align Out     In      Symbol
//     5810     5810     8e78    16 .text
//     5810     5810       22    16         libz.a(deflate.o):(.text)
//     5810     5810       22     1                 deflate

import { type LineReader, type Listing, lowBits } from './listing';

const HEADING = /^ *((?:(?:VMA|LMA|Address|Addr|Off|Size|Align) +){3,4})Out +In +Symbol$/;
const INDENT = 8;

export function lldReader(heading: string, out: Listing): LineReader | undefined {
  const columns = HEADING.exec(heading)?.[1].trim().split(/ +/);
  if (!columns?.includes('Size')) return undefined;
  const pattern = new RegExp(
    `^ *${columns.map(() => '(?:0x)?([\\da-f]+|-)').join(' +')} ( *)(.+)$`,
  );
  const [load, offset, size] = ['LMA', 'Off', 'Size'].map((name) => columns.indexOf(name) + 1);
  out.isWasm = offset > 0;
  out.isCutShort = load > 0;
  // Only mold has neither of the two, and only it writes sizes in decimal.
  const radix = load || offset || columns[0] === 'Address' ? 16 : 10;
  let isZeroFilled = false;

  return (line) => {
    const match = pattern.exec(line);
    if (!match) return;
    const [indent, text] = match.slice(-2);
    const bytes = parseInt(match[size], radix) || 0;
    const address = match[1] === '-' ? '0' : match[1];
    let place = lowBits(match[offset || 1]) || 0;
    if (indent.length < INDENT) {
      // In wasm, a line with an address is a segment within the data section.
      const isSegment = out.isWasm && match[1] !== '-';
      isZeroFilled = isSegment && /^\.t?bss/.test(text);
      if (text === '.shstrtab') out.isCutShort = false;
      if (isSegment || out.addAssignment(text)) return;
      const name = out.isWasm ? text.replace(/^CUSTOM\((.*)\)$/, '$1') : text;
      return out.addSection(name, address, bytes.toString(16), load ? match[load] : address, place);
    }
    if (indent.length >= 2 * INDENT) {
      if (out.isWasm) place -= out.sections.at(-1)?.start ?? 0;
      if (!out.isWasm || match[1] === '-') out.addSymbol(text, place);
      return;
    }
    const end = text.indexOf(':(');
    if (end < 0) return void out.addAssignment(text);
    if (!isZeroFilled)
      out.addRange(place, bytes, text.startsWith('<internal>') ? '' : text.slice(0, end));
  };
}
