import type { Binary, Section } from '../binary';

const COLUMNS = ['nameStart', 'nameLength', 'section', 'offset', 'size'] as const;

/** Whether two readings have the same sections and symbols, as after `touch` or a needless link. */
export function isSameBuild(a: Binary, b: Binary): boolean {
  const { count } = a.symbols;
  const isSameSection = ({ name, size }: Section, index: number): boolean =>
    name === b.sections[index].name && size === b.sections[index].size;
  return (
    count === b.symbols.count &&
    a.sections.length === b.sections.length &&
    a.sections.every(isSameSection) &&
    isSameData(a.symbols.names, b.symbols.names) &&
    COLUMNS.every((column) =>
      isSameData(a.symbols[column].subarray(0, count), b.symbols[column].subarray(0, count)),
    )
  );
}

function isSameData(a: ArrayBufferView, b: ArrayBufferView): boolean {
  const [first, second] = [a, b].map((it) => Buffer.from(it.buffer, it.byteOffset, it.byteLength));
  return first.equals(second);
}
