import { posix } from 'node:path';
import { memorySource, openBinary } from '../../src/binary';
import { SymbolTable } from '../../src/symbols';

/** Opens `path` in a made-up folder, /fw, that holds only `contents`: bytes or text, by name. */
export async function tableAmong(contents, path, options = {}) {
  const full = (name) => posix.resolve('/fw', name);
  const stored = new Map(
    Object.entries(contents).map(([name, it]) => [full(name), Buffer.from(it)]),
  );
  const files = {
    open: (name) => stored.get(full(name)) && memorySource(stored.get(full(name))),
    list(folder) {
      const inside = [...stored.keys()].filter((name) => posix.dirname(name) === full(folder));
      return inside.length > 0 ? inside.map((name) => posix.basename(name)) : undefined;
    },
    beside: (of, relative) => posix.resolve(posix.dirname(full(of)), relative),
    baseName: posix.basename,
  };
  return new SymbolTable(await openBinary(files, full(path), options), async (use) => use(files));
}
