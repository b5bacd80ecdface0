// Finds a symbol table and what belongs to it, through the section headers.

import { type Fields, checkRange, damaged } from '../io/bytes';
import type { BinaryBuilder } from '../reading/builder';
import { type Strings, readStrings } from '../reading/tables';
import type { ElfFile, ElfSection } from './headers';
import { type VersionTable, readVersions } from './versions';

export interface ElfSymbolTable extends Strings {
  readonly elf: ElfFile;
  /** For messages. */
  readonly name: string;
  readonly dynamic: boolean;
  readonly offset: number;
  readonly count: number;
  /** The section indexes that do not fit into a symbol. */
  readonly extendedIndexes?: Fields;
  readonly versions?: VersionTable;
}

export function symbolSize(elf: ElfFile): number {
  return elf.wide ? 24 : 16;
}

export function findSymbolTable(
  elf: ElfFile,
  type: 'symtab' | 'dynsym',
  out: BinaryBuilder,
): ElfSymbolTable | undefined {
  const section = elf.sectionOfType(type);
  if (!section) return undefined;
  const { name, offset, size, entrySize } = section;
  if (entrySize !== 0 && entrySize !== symbolSize(elf)) {
    throw damaged(`damaged: ${name} has entries of ${entrySize} bytes, not ${symbolSize(elf)}`);
  }
  checkRange(elf.source, offset, size, `section ${name}`);
  checkUncompressed(section);
  const { strings, room } = linkedStrings(elf, section);
  const contents = (ofType: string): Fields | undefined => {
    const found = elf.sections.find(
      (other) =>
        other.type === ofType &&
        (ofType !== 'symtab_shndx' || elf.sections[other.link] === section),
    );
    return found && out.tolerate(() => elf.contents(found));
  };
  const indexes = type === 'dynsym' ? contents('versym') : undefined;
  return {
    elf,
    name,
    dynamic: type === 'dynsym',
    offset,
    count: Math.floor(size / symbolSize(elf)),
    strings,
    room,
    extendedIndexes: contents('symtab_shndx'),
    versions:
      indexes && readVersions(indexes, contents('verdef'), contents('verneed'), strings, out),
  };
}

function linkedStrings(elf: ElfFile, section: ElfSection): Strings {
  const strings: ElfSection | undefined = elf.sections[section.link];
  if (strings?.type !== 'strtab') {
    throw damaged(`damaged: ${section.name} links to section ${section.link}, not a string table`);
  }
  checkUncompressed(strings);
  return readStrings(elf.source, strings, `section ${strings.name}`);
}

/** Any section that is not loaded may be compressed, though linkers do so only for DWARF. */
function checkUncompressed({ name, compressed }: ElfSection): void {
  if (compressed) throw damaged(`partly unreadable: section ${name} is compressed`);
}
