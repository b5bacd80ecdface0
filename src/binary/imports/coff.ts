// A PE image lists its imports by DLL, once for loading at the start and once for loading on first use.

import { Directory } from '../coff/constants';
import { CoffFile } from '../coff/headers';
import { Layout } from '../coff/layout';
import { ImageMemory, imageBase, isWide } from '../coff/memory';
import { damaged, hasText } from '../io/bytes';
import type { ByteSource } from '../io/source';
import { decodeText, fileName } from '../io/text';
import type { BinaryBuilder } from '../reading/builder';
import type { ImportList } from './model';

const TABLES = [
  { directory: Directory.Imports, bytes: 20, nameAt: 12, listsAt: [0, 16] },
  { directory: Directory.DelayedImports, bytes: 32, nameAt: 4, listsAt: [16] },
];
const WHAT = 'the import table';
const LONGEST_DLL_NAME = 260;

/** Undefined for an object. */
export function openImage(
  source: ByteSource,
  out: BinaryBuilder,
): { memory: ImageMemory; layout: Layout } | undefined {
  if (!hasText(source.read(0, 2), 'MZ')) return undefined;
  const file = new CoffFile(source);
  const layout = new Layout(file, imageBase(file), out);
  return { memory: new ImageMemory(file, layout.places), layout };
}

export function readCoffImports(source: ByteSource, list: ImportList, out: BinaryBuilder): void {
  const memory = openImage(source, out)?.memory;
  if (!memory) return;
  let left = source.size / 4;
  for (const { directory, bytes, nameAt, listsAt } of TABLES) {
    out.tolerate(() => {
      for (let at = memory.directory(directory)?.start; at !== undefined; at += bytes) {
        const descriptor = memory.fields(at, bytes, WHAT);
        if (descriptor.u32(nameAt) === 0) break;
        const dll = decodeText(
          memory.name(descriptor.u32(nameAt), WHAT).subarray(0, LONGEST_DLL_NAME),
        );
        const library = list.need(fileName(dll));
        const start = listsAt.map((field) => descriptor.u32(field)).find(Boolean);
        for (const name of start ? namesFrom(memory, start, dll) : []) {
          if (left-- < 0) throw damaged(`damaged: the lists in ${WHAT} overlap`);
          list.add(name, library);
        }
      }
    });
  }
}

/** As the rows are named: an import by ordinal is `DLL#ORDINAL`. */
function* namesFrom(memory: ImageMemory, start: number, dll: string): Generator<string> {
  const size = isWide(memory.file) ? 8 : 4;
  for (let at = start; ; at += size) {
    const entry = memory.fields(at, size, WHAT);
    if (entry.u8(size - 1) & 0x80) yield `${dll}#${entry.u16(0)}`;
    else if (entry.u32(0) === 0) return;
    else yield decodeText(memory.name(entry.u32(0) + 2, WHAT));
  }
}
