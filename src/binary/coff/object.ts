// COFF objects, and the short members that make up an import library.

import { Fields, hasText, viewOf } from '../io/bytes';
import type { ByteSource } from '../io/source';
import { Binding, NO_SECTION, SymbolFlag, SymbolType } from '../model';
import type { BinaryBuilder } from '../reading/builder';
import { type Identity, type Image, type Reader, debugImageOf } from '../reading/reader';
import { MACHINE_NAMES, Machine, machineName } from './constants';
import { CoffFile } from './headers';
import { Layout } from './layout';
import { readSymbols } from './symbols';

const HEADER_BYTES = 20;
/** Machine 0 with 0xffff sections: the start of every header but the plain one. */
const ANONYMOUS = '\0\0\xff\xff';
/** An object has no use for an optional header, but may have that of PE32 or PE32+. */
const OPTIONAL_HEADER_SIZES = [0, 224, 240];
const IMPORT_OF_DATA = 1;
const IMPORT_OF_CODE = 0;

export const coffReader: Reader = { recognizes: isObject, read: readObject };

/** There is no magic number, only a plausible header. */
function isObject(head: Uint8Array): boolean {
  if (hasText(head, ANONYMOUS)) return true;
  if (head.length < HEADER_BYTES) return false;
  const view = viewOf(head);
  if (!OPTIONAL_HEADER_SIZES.includes(view.getUint16(16, true))) return false;
  const machine = view.getUint16(0, true);
  return machine === 0 ? hasText(head, '.', HEADER_BYTES) : machine in MACHINE_NAMES;
}

/** The header of an import library's member that is no object, and only names one import. */
export function shortImportOf(source: ByteSource): Fields | undefined {
  const header = Fields.read(source, 0, HEADER_BYTES, true, 'the COFF header');
  return hasText(header.bytes, ANONYMOUS) && header.u16(4) === 0 ? header : undefined;
}

function readObject(image: Image, out: BinaryBuilder): Identity {
  const header = shortImportOf(image.source);
  if (header) return readImport(image, header, out);
  const file = new CoffFile(image.source);
  const layout = new Layout(file, 0n, out);
  out.tolerate(() => readSymbols(file, layout, out));
  if (file.hasDwarf) out.debugImages.push(debugImageOf(image, out));
  const kind = file.big ? 'big object' : 'object';
  return { format: 'coff', description: `COFF ${machineName(file.machine)} ${kind}` };
}

/** The linker makes two symbols of it: the pointer `__imp_NAME` and, but for data, `NAME`. */
function readImport(image: Image, header: Fields, out: BinaryBuilder): Identity {
  const rows = out.symbols;
  const machine = header.u16(6);
  const kind = header.u16(18) & 3;
  const names = Fields.read(image.source, HEADER_BYTES, header.u32(12), true, "an import's names");
  const stored = names.text(0, names.length);
  // ARM64EC stores the native name: `#f`, or a C++ name with `$$h` in it.
  const isHybrid = machine === Machine.Arm64EC;
  const name = isHybrid ? stored.replace(/^#|\$\$h/, '') : stored;
  const type = kind === IMPORT_OF_CODE ? SymbolType.Function : SymbolType.Data;
  const add = (text: string, of: SymbolType): void => {
    const row = rows.addNamed(text, of, Binding.Global);
    rows.define(row, NO_SECTION, 0);
    if (machine === Machine.X86 && text === name && name.startsWith('_')) {
      rows.flags[row] |= SymbolFlag.Underscore;
    }
  };
  add(`__imp_${name}`, SymbolType.Data);
  if (kind !== IMPORT_OF_DATA) add(name, type);
  if (kind !== IMPORT_OF_DATA && isHybrid) {
    add(`__imp_aux_${name}`, SymbolType.Data);
    add(stored, type);
  }
  return { format: 'coff', description: `COFF ${machineName(machine)} import` };
}
