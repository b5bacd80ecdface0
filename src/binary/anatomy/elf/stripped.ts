// Stripping takes a section's header, name and alignment along with its bytes.
import type { ElfSection } from '../../elf/headers';
import { DEBUG } from '../debug';
import { Part } from '../lists';
import type { ElfImage } from './image';

function strippedAs({ name, allocated }: ElfSection): Part | undefined {
  if (DEBUG.test(name)) return Part.Debug;
  return !allocated && (name === '.symtab' || name === '.strtab') ? Part.Names : undefined;
}

export function claimStripped({ elf, word, out: { claims } }: ElfImage): void {
  if (!elf.sections.some(strippedAs)) return;
  const header = elf.fields(0, 40 + 3 * word, 'the ELF header');
  const [tableAt, entryBytes] = [header.word(24 + 2 * word, elf.wide), header.u16(34 + 3 * word)];
  const table = elf.fields(tableAt, elf.sections.length * entryBytes, 'the section headers');
  const names = elf.sectionNamed('.shstrtab');
  elf.sections.forEach((section, index) => {
    const part = strippedAs(section);
    if (part === undefined) return;
    claims.add(tableAt + index * entryBytes, entryBytes, part);
    const at = table.u32(index * entryBytes);
    if (names && at + section.name.length < names.size)
      claims.add(names.offset + at, section.name.length + 1, part);
  });

  const stored = elf.sections.filter(({ type, size }) => type !== 'nobits' && size > 0);
  let end = Infinity;
  let stripped: Part | undefined;
  for (const section of stored.sort((a, b) => a.offset - b.offset)) {
    const part = strippedAs(section);
    if (part !== undefined && section.offset - end < section.alignment)
      claims.add(end, section.offset - end, part);
    stripped = part ?? stripped;
    end = section.offset + section.size;
  }
  // What aligns the headers follows from the sizes of all that came before.
  if (stripped !== undefined && tableAt - end < word) claims.add(end, tableAt - end, stripped);
}
