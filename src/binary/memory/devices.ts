// What toolchains record about the processor that a file is for.

import { Machine } from '../elf/constants';
import type { ElfFile } from '../elf/headers';
import { alignUp, hasText, isDamage } from '../io/bytes';
import { Cursor } from '../io/cursor';

export interface Bank {
  /** In the bank's own address space. */
  readonly start: number;
  readonly size: number;
}

enum ArmTag {
  File = 1,
  RawCpuName = 4,
  CpuName = 5,
  Profile = 7,
}

/** These records are hints, so a damaged one counts as none. */
function unlessDamaged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!isDamage(error)) throw error;
    return undefined;
  }
}

/** attributes := 'A' length "aeabi\0" Tag_File length (tag value)* */
export function readArmProfile(elf: ElfFile): string | undefined {
  const section = elf.machine === Machine.Arm ? elf.sectionNamed('.ARM.attributes') : undefined;
  if (!section) return undefined;
  return unlessDamaged(() => {
    const head = elf.fields(section.offset, 16, 'the build attributes');
    if (!hasText(head.bytes, 'aeabi\0', 5) || head.u8(11) !== ArmTag.File) return undefined;
    const end = section.offset + Math.min(section.size, 11 + head.u32(12));
    const cursor = new Cursor(elf.source, section.offset + 16, end, 'the build attributes');
    while (!cursor.done) {
      const tag = cursor.number();
      if (tag === ArmTag.Profile) return String.fromCharCode(cursor.byte());
      // Tag_compatibility, 32, has a number and a text. Above it, an odd tag has a text.
      const isText = tag === ArmTag.RawCpuName || tag === ArmTag.CpuName || (tag > 32 && tag % 2);
      if (!isText) cursor.number();
      if (isText || tag === 32) while (cursor.byte() !== 0);
    }
    return undefined;
  });
}

/** The flash, SRAM and EEPROM, from the note that avr-libc's start-up code leaves. */
export function readAvrBanks(elf: ElfFile): Bank[] {
  const section = elf.sectionNamed('.note.gnu.avr.deviceinfo');
  const read = (): Bank[] | undefined => {
    if (!section) return undefined;
    const note = elf.contents(section);
    const first = 12 + alignUp(note.u32(0), 4);
    return [0, 8, 16].map((at) => ({
      start: note.u32(first + at),
      size: note.u32(first + at + 4),
    }));
  };
  return unlessDamaged(read) ?? [];
}
