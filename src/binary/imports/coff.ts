// A PE image lists its imports by DLL.

import { CoffFile } from '../coff/headers';
import { IMPORT_TABLES, ImportReader } from '../coff/imports';
import { ImageMemory } from '../coff/memory';
import { hasText } from '../io/bytes';
import type { ByteSource } from '../io/source';
import { decodeText, fileName } from '../io/text';
import type { BinaryBuilder } from '../reading/builder';
import type { ImportList } from './model';

export function readCoffImports(source: ByteSource, list: ImportList, out: BinaryBuilder): void {
  if (!hasText(source.read(0, 2), 'MZ')) return;
  const reader = new ImportReader(new ImageMemory(new CoffFile(source)));
  for (const table of IMPORT_TABLES) {
    out.tolerate(() => {
      for (const dll of reader.dllsOf(table)) {
        const library = list.need(fileName(dll.name));
        for (const { name } of reader.importsOf(dll)) list.add(decodeText(name), library);
      }
    });
  }
}
