// What a row does not tell about a definition: whom its image is for, and who may bind to it.

import { machineName } from '../coff/constants';
import { CoffFile } from '../coff/headers';
import { Layout } from '../coff/layout';
import { readExports } from '../coff/linkage';
import { ImageMemory, imageBase } from '../coff/memory';
import { shortImportOf } from '../coff/object';
import { describe } from '../elf/describe';
import type { ElfFile } from '../elf/headers';
import { openOrSalvage } from '../elf/salvage';
import { type ElfSymbolTable, findSymbolTable } from '../elf/tables';
import type { ByteSource } from '../io/source';
import { rawName } from '../lookup/raw-name';
import { FileType, TypeBits } from '../macho/constants';
import { MachoFile } from '../macho/headers';
import type { Format } from '../model';
import { BinaryBuilder } from '../reading/builder';
import { SymbolColumns } from '../reading/columns';
import { isObject, readSections } from '../wasm/sections';
import { VERSION_INDEX, dynamicTable, entriesOf, versionNeeds } from './elf';
import { machoEntries } from './macho';
import { versionedName } from './model';
import { sparingDamage } from './read';

/** `stub` is a member of an import library, and `debug` a separate debug file. */
export type ImageRole = 'object' | 'library' | 'executable' | 'stub' | 'debug';

/**
 * How far a global definition reaches. A `hidden` one links only statically, an `unexported` one is
 * missing from the loader's table, a `retired` one is not of the default version, and a `copy` is
 * only the place to which the loader copies a library's data.
 */
export type Reach = 'open' | 'hidden' | 'unexported' | 'retired' | 'copy';

export interface Offer {
  readonly role: ImageRole;
  /** As the format spells it; '' when any will do. */
  readonly machine: string;
  reachOf(name: string, version: string): Reach;
}

/** `names` are the only ones that `reachOf` will be asked about. */
type OfferReader = (
  source: ByteSource,
  names: ReadonlySet<string>,
  scratch: BinaryBuilder,
) => Offer;

const READERS: Partial<Record<Format, OfferReader>> = {
  elf: elfOffer,
  macho: machoOffer,
  coff: coffOffer,
  wasm: wasmOffer,
};

const ELF_ROLES: readonly (readonly [ending: string, role: ImageRole])[] = [
  ['debug file', 'debug'],
  ['executable', 'executable'],
  ['shared library', 'library'],
];
/** Internal and hidden, in the low two bits of `st_other`. */
const ELF_HIDDEN = [1, 2];
/** These ELF machines come in one width and byte order, or nearly always do. */
const ONE_FORM = /^(?:x86|AVR|MSP430|PowerPC|SPARC.*|m68k)$/;
const PRIVATE_EXTERNAL = 0x10;

export function readOffer(
  format: Format,
  source: ByteSource,
  names: ReadonlySet<string>,
): Offer | undefined {
  return READERS[format]?.(source, names, new BinaryBuilder());
}

export function elfMachine({ machineName: name, wide, little }: ElfFile): string {
  return ONE_FORM.test(name) ? name : `${name} ${wide ? 64 : 32}${little ? '' : ' big-endian'}`;
}

function elfOffer(source: ByteSource, names: ReadonlySet<string>, out: BinaryBuilder): Offer {
  const { elf } = openOrSalvage(source, out);
  const segments = elf.type === 'rel' ? [] : (out.tolerate(() => elf.readSegments()) ?? []);
  const description = describe(elf, segments, out);
  const role = ELF_ROLES.find(([ending]) => description.endsWith(ending))?.[1] ?? 'object';
  const machine = elfMachine(elf);

  const isLinked = role !== 'object';
  const reaches = new Map<string, Reach>();
  let otherwise: Reach = 'open';
  sparingDamage(() => {
    if (names.size === 0) return;
    const table = isLinked ? dynamicTable(elf, out) : findSymbolTable(elf, 'symtab', out);
    if (table) readReaches(table, names, reaches, out);
    // Only a table that was read to its end shows what it lacks.
    if (isLinked) otherwise = 'unexported';
  });
  return {
    role,
    machine,
    reachOf: (name, version) => reaches.get(versionedName(name, version)) ?? otherwise,
  };
}

/** Fills `reaches`, by `versionedName`, for those of `names` that the table defines. */
function readReaches(
  table: ElfSymbolTable,
  names: ReadonlySet<string>,
  reaches: Map<string, Reach>,
  out: BinaryBuilder,
): void {
  const encoder = new TextEncoder();
  const lengths = new Set([...names].map((name) => encoder.encode(name).length));
  const needs = table.dynamic ? out.tolerate(() => [...versionNeeds(table)]) : undefined;
  const needed = new Set(needs?.map(({ index }) => index));
  for (const entry of entriesOf(table, (defined, length) => defined && lengths.has(length))) {
    if (entry.isLocal || !names.has(entry.name)) continue;
    const index = entry.version & VERSION_INDEX;
    const version = out.versions.texts[table.versions?.names[index] ?? 0];
    const ofVersion = needed.has(index) ? 'copy' : entry.version === index ? 'open' : 'retired';
    const isHidden = ELF_HIDDEN.includes(entry.other & 3);
    reaches.set(versionedName(entry.name, version), isHidden ? 'hidden' : ofVersion);
  }
}

function machoOffer(source: ByteSource, names: ReadonlySet<string>): Offer {
  const file = new MachoFile(source);
  const roles: Partial<Record<number, ImageRole>> = {
    [FileType.Object]: 'object',
    [FileType.DebugSymbols]: 'debug',
    [FileType.Executable]: 'executable',
  };
  const hidden = new Set<string>();
  const bits = PRIVATE_EXTERNAL | TypeBits.External;
  sparingDamage(() => {
    if (names.size === 0) return;
    for (const { name } of machoEntries(file, (type) => (type & bits) === bits)) hidden.add(name);
  });
  return {
    role: roles[file.fileType] ?? 'library',
    machine: file.architecture,
    reachOf: (name) => (hidden.has(name) ? 'hidden' : 'open'),
  };
}

function coffOffer(source: ByteSource, _names: ReadonlySet<string>, out: BinaryBuilder): Offer {
  const stub = shortImportOf(source);
  const file = stub ? undefined : new CoffFile(source);
  if (!file?.isImage) {
    const machine = stub?.u16(6) ?? file?.machine;
    return {
      role: stub ? 'stub' : 'object',
      machine: machine ? machineName(machine) : '',
      reachOf: () => 'open',
    };
  }
  const layout = new Layout(file, imageBase(file), out);
  const rows = new SymbolColumns();
  sparingDamage(() => readExports(new ImageMemory(file), layout, undefined, rows));
  const exported = new Set(Array.from({ length: rows.count }, (_, row) => rawName(rows, row)));
  return {
    role: file.isDll ? 'library' : 'executable',
    machine: machineName(file.machine),
    // An export has a row of its own when it is spelled otherwise, as without x86's underscore.
    reachOf: (name) => (exported.has(name) ? 'open' : 'unexported'),
  };
}

function wasmOffer(source: ByteSource): Offer {
  const role = isObject(readSections(source).sections) ? 'object' : 'library';
  return { role, machine: '', reachOf: () => 'open' };
}
