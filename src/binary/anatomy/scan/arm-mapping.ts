// ELF's mapping symbols, `$a`, `$t` and `$d`, which say where ARM code, Thumb code and data start.

import { ElfFile } from '../../elf/headers';
import type { Scan } from './scan';

export enum Mode {
  Arm,
  Thumb,
  Data,
}

const MODES: Partial<Record<number, Mode>> = { 0x61: Mode.Arm, 0x74: Mode.Thumb, 0x64: Mode.Data };
const SYMBOL_BYTES = 16;
const [DOLLAR, DOT] = [0x24, 0x2e];

/** Each is 4 times a place, plus the mode from there on; ascending. */
export function readMapping({ subject, memory }: Scan): Float64Array {
  const marks: number[] = [];
  subject.out.tolerate(() => {
    if (subject.image.format !== 'elf') return;
    const elf = new ElfFile(subject.source);
    const table = elf.sectionOfType('symtab');
    const strings = table && elf.sections.at(table.link);
    if (!table || !strings) return;
    const names = elf.contents(strings).bytes;
    const symbols = elf.contents(table);
    for (let at = 0; at + SYMBOL_BYTES <= symbols.length; at += SYMBOL_BYTES) {
      const name = symbols.u32(at);
      const mode = names[name] === DOLLAR ? MODES[names[name + 1]] : undefined;
      if (mode === undefined || (names[name + 2] !== 0 && names[name + 2] !== DOT)) continue;
      const section = elf.sections.at(symbols.u16(at + 14));
      const address = symbols.u32(at + 4);
      if (!section?.executable || address >= Number(section.address) + section.size) continue;
      const place = memory.placeOf(address);
      if (place >= 0) marks.push(4 * place + mode);
    }
  });
  return Float64Array.from(marks).sort();
}

/** Nearly every ARM instruction has the condition "always", 0xE, in its highest four bits. */
export function guessMode({ bytes, start, end, origin }: Scan): Mode {
  if ((origin + start) & 3) return Mode.Thumb;
  let [words, always] = [0, 0];
  for (let at = start; at + 4 <= end && words < 32; at += 4, words++) {
    if (bytes[at + 3] >> 4 === 0xe) always++;
  }
  return 2 * always > words ? Mode.Arm : Mode.Thumb;
}
