// What the relocations of a linked module say, as LLVM reads them. A node is `f` and a function's
// index, or `d` and the address of a data symbol.
import { linesOf } from '../differential/tools.mjs';

/** The last of the ascending `starts` that is at most `value`, as an index. */
export function lastAtMost(starts, value) {
  let low = 0;
  for (let high = starts.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (starts[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The entries of obj2yaml's lists, as flat records, by "section/list". */
function readLists(path) {
  const lists = new Map();
  let [section, list, record] = ['', [], {}];
  for (const line of linesOf('obj2yaml-22', path)) {
    const [, indent, dash, key, value] = /^( *)(- )?(\w+):\s*(.{0,300})/.exec(line) ?? [];
    if (indent?.length === 2) section = value;
    else if (indent?.length === 4) lists.set(`${section}/${key}`, (list = []));
    else if (indent?.length === 6) list.push((record = {}));
    if (key && (dash || indent.length > 6)) record[key] = value;
  }
  return (name) => lists.get(name) ?? [];
}

/** `functionAt` gives the index of the function at an offset of the CODE section. */
export function readTruth(path, functionAt) {
  const list = readLists(path);
  const symbols = list('CUSTOM/SymbolTable');
  const segments = list('DATA/Segments').map(({ SectionOffset, Value }) => ({
    offset: Number(SectionOffset),
    address: Number(Value),
  }));
  const addressOf = ({ Segment, Offset = 0, Flags }) =>
    /UNDEFINED|ABSOLUTE/.test(Flags) ? NaN : segments[Segment]?.address + Number(Offset);
  const data = symbols
    .filter((symbol) => symbol.Kind === 'DATA' && symbol.Size > 0 && addressOf(symbol) >= 0)
    .map((symbol) => ({ name: symbol.Name, start: addressOf(symbol), size: Number(symbol.Size) }))
    .sort((a, b) => a.start - b.start || a.size - b.size);
  const starts = data.map(({ start }) => start);
  const nodeAt = (address) => `d${starts[lastAtMost(starts, address)]}`;
  const edges = [];
  /** An empty symbol has the address of whatever follows it. */
  const unjudged = new Set();
  for (const section of ['CODE', 'DATA']) {
    for (const { Type, Index, Offset, Addend = 0 } of list(`${section}/Relocations`)) {
      if (!/FUNCTION_INDEX|TABLE_INDEX|MEMORY_ADDR/.test(Type)) continue;
      const [symbol, offset] = [symbols[Index], Number(Offset)];
      const segment = segments.findLast((each) => each.offset <= offset);
      const from =
        section === 'CODE'
          ? `f${functionAt(offset)}`
          : nodeAt(segment.address + offset - segment.offset);
      if (symbol.Kind === 'FUNCTION') edges.push({ from, to: `f${symbol.Function}` });
      else if (Number(symbol.Size) === 0) unjudged.add(`${from} ${nodeAt(addressOf(symbol))}`);
      else if (symbol.Size > 0 && addressOf(symbol) >= 0) {
        const inside = Addend >= 0 && Addend < Number(symbol.Size) ? Number(Addend) : 0;
        const address = addressOf(symbol) + inside;
        edges.push({ from, to: nodeAt(address), address });
      }
    }
  }
  const functions = symbols.filter(({ Kind }) => Kind === 'FUNCTION');
  const names = new Map([
    ...functions.map((symbol) => [`f${symbol.Function}`, symbol.Name]),
    ...data.map(({ start, name }) => [`d${start}`, name]),
  ]);
  return { data, edges, unjudged, nodeAt, names };
}

export const SEVERAL = 'several';

/** For each data node, the one function that reaches it through data alone, or `SEVERAL`. */
export function ownersOf(edges) {
  const targets = groupBy(
    edges.filter(({ to }) => to[0] === 'd'),
    ({ from }) => from,
  );
  const owners = new Map();
  const pending = [...targets.keys()].filter((node) => node[0] === 'f');
  for (let node; (node = pending.pop());) {
    const offered = node[0] === 'f' ? node : owners.get(node);
    for (const { to } of targets.get(node) ?? []) {
      if (owners.get(to) === offered || owners.get(to) === SEVERAL) continue;
      owners.set(to, owners.has(to) ? SEVERAL : offered);
      pending.push(to);
    }
  }
  return owners;
}

export function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}
