// Debug data, shared out among the units that it describes.
import { shareAmongUnits, type Share } from '../dwarf/shares';
import { BinaryError } from '../io/source';
import type { Section } from '../model';
import type { Subject } from './anatomy';
import { Part } from './lists';

/** GDB's list of scripts is loaded, and stripping keeps it. */
export const DEBUG =
  /^(?:\.c?rela?)?\.(?:z?debug_(?!gdb_scripts)|stab(?:str|\.|$)|gdb_index$|gnu\.debuglto_|apple_)|^__DWARF,/;
const DWARF = /^(?:\.|__DWARF,__)debug_(\w+)$/;

export async function claimDebugData(subject: Subject): Promise<void> {
  const { image, source, out } = subject;
  const sections = out.binary.sections
    .slice(image.firstSection, image.sectionEnd)
    .filter(
      ({ name, member, fileBytes }) => fileBytes > 0 && member === image.member && DEBUG.test(name),
    );
  const claim = ({ fileOffset, fileBytes }: Section, unit?: number): void =>
    out.claims.add(fileOffset, fileBytes, Part.Debug, unit);
  const firstUnit = out.units.length;
  if (!out.onlyShipped && sections.some(({ name }) => name.endsWith('debug_info'))) {
    const byName = new Map<string, Section | undefined>();
    for (const section of sections) {
      const name = DWARF.exec(section.name)?.[1].replace(/^str_offs?$/, 'str_offsets');
      if (name) byName.set(name, byName.has(name) ? undefined : section);
    }
    const share: Share = {
      storedSize: (name) => byName.get(name)?.size,
      addUnit: (file) => out.units.push(file) - 1,
      add: (name, start, end, unit) =>
        out.claims.add(byName.get(name)!.fileOffset + start, end - start, Part.Debug, unit),
      addAll: (unit) => sections.forEach((section) => claim(section, unit)),
    };
    const context = {
      source,
      binary: out.binary,
      member: image.member,
      pause: () => subject.progress(null),
    };
    try {
      await shareAmongUnits(context, share);
    } catch (error) {
      if (!(error instanceof BinaryError) || error.code === 'changing') throw error;
      const which = out.units.length > firstUnit ? 'Some debug data has' : 'The debug data has';
      const message = `${which} no source file: ${error.message.replace(/^damaged: /, '')}.`;
      out.note(message, error.code === 'damaged' ? 'damaged' : 'owners');
    }
  }
  for (const section of sections) claim(section);
}
