import { readFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { difference, hex, nm } from './tools.mjs';

if (parseInt(process.versions.node) < 24) setFlagsFromString('--experimental-wasm-memory64');

export function compareWasm(path, ours, binary) {
  const listed = [...nm(path, /^(\w*) +(\w{8,})? *(\w) (.*)$/, '-S')]
    .map(([member, value, size, letter, name]) => ({ member, name, letter, value, size }))
    .filter(({ name }) => !name.startsWith('.debug_'));
  const isFunction = (row) => row.type === 'function' && row.address !== null;
  const isObject = binary.sections.some(({ name }) => name === 'linking');
  // llvm-nm counts from the start of the code section in objects and side modules.
  const relative = isObject || binary.description.includes('side module');
  const placed = ours.map((row) =>
    isFunction(row) && relative ? { ...row, address: BigInt(row.offset) } : row,
  );
  const theirs = listed.map(({ value, size, ...row }) => ({
    ...row,
    address: value === '' ? null : hex(value),
    size: value === '' ? null : Number(hex(size)),
  }));
  const fields = ['member', 'name', 'address', 'size'];
  // It gives globals and tables other addresses, or none; their names are compared all the same.
  const byName = new Set(
    ours.filter(({ type }) => type !== 'function' && type !== 'data').map(({ name }) => name),
  );
  const loosen = (row) => (byName.has(row.name) ? { ...row, address: 0, size: 0 } : row);
  const found = difference(placed.map(loosen), theirs.map(loosen), fields);
  if (isObject) return found;
  // It leaves out nameless functions, and prefers debugging names for imports and exports.
  // V8 knows the true ones.
  const module = new WebAssembly.Module(readFileSync(path));
  const imports = ours.filter(({ address }) => address === null);
  const names = new Set(ours.filter(({ binding }) => binding !== 'local').map(({ name }) => name));
  const code = binary.sections.find(({ name }) => name === 'CODE');
  const bodies = new Map(ours.filter(isFunction).map((row) => [row.offset, row.size]));
  const covered = [...bodies.values()].reduce(
    (sum, size) => sum + size,
    Math.min(5, ...[...bodies.keys()].filter((offset) => offset < 5)),
  );
  return [
    ...found.filter((line) => line.startsWith('missing') && !line.endsWith('|  | ')),
    ...difference(imports, WebAssembly.Module.imports(module), ['name']),
    ...WebAssembly.Module.exports(module).flatMap(({ name }) =>
      names.has(name) ? [] : `missing export ${name}`,
    ),
    ...(code && covered !== code.size ? [`functions cover ${covered} of ${code.size} bytes`] : []),
  ];
}
