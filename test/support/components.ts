// The fixtures of linker maps as a folder in memory, whose files a test can change.
import { readFileSync, readdirSync } from 'node:fs';
import { posix } from 'node:path';
import { componentsOfParts, findComponents, findParts } from '../../src/analysis';
import { memorySource, openBinary, readAnatomy } from '../../src/binary';
import { SymbolTable } from '../../src/symbols';
import { valueAt } from '../../src/table';

const FOLDER = 'test/fixtures/components/bin';
const FIELDS = ['component', 'componentFrom', 'library', 'object'];

export const FIXTURES = Object.fromEntries(
  readdirSync(FOLDER).map((name) => [name, readFileSync(`${FOLDER}/${name}`)]),
);

/** `contents` has bytes, text or `{ bytes, modified }` by name. */
function folderOf(contents) {
  return {
    open(path) {
      const file = contents[posix.relative('/out', path)];
      if (file === undefined) return undefined;
      return { ...memorySource(Buffer.from(file.bytes ?? file)), modified: file.modified };
    },
    list: () => undefined,
    beside: (path, relative) => posix.resolve(posix.dirname(path), relative),
    baseName: posix.basename,
  };
}

export async function tableIn(contents, name, options = {}) {
  const files = folderOf(contents);
  const binary = await openBinary(files, `/out/${name}`, options);
  return new SymbolTable(binary, async (use) => use(files));
}

const anatomyOf = (table) => table.withFiles((files) => readAnatomy(table.binary, files, () => {}));

async function partsOf(table) {
  const anatomy = await anatomyOf(table);
  return { anatomy, parts: await findParts(table, anatomy, { fingerprints: false }) };
}

/** For each name, `component componentFrom library object`, with `-` for null. */
export async function originsOf(table) {
  const components = await findComponents(table, () => anatomyOf(table));
  const describe = (row) => FIELDS.map((field) => valueAt(components[field], row) ?? '-').join(' ');
  const origins = Object.fromEntries(
    Array.from(table.all(), (row) => [table.value('name', row), describe(row)]),
  );
  return { origins, notices: components.notices };
}

/** The components that have bytes of one part. */
export async function componentsWith(table, part) {
  const found = await partsOf(table);
  const components = await findComponents(table, async () => found.anatomy);
  const { component } = componentsOfParts(components, found.anatomy, found.parts);
  const ids = component.filter((id, i) => id !== 0 && found.parts.part[i] === part);
  return [...new Set(ids)].map((id) => components.component.dictionary.value(id)).sort();
}
