import { fileName, type Anatomy } from '../../binary';
import type { SymbolTable } from '../../symbols';
import { category, namedColumn } from '../../table';
import type { Parts } from '../parts/model';
import { readLinkRecord } from './link';
import { COMPONENT_SOURCES, From, Labels, type Components } from './model';

/** Says whose each row is, from the best evidence that there is. */
export const findComponents: (
  table: SymbolTable,
  lazily: { parts(): Promise<{ anatomy: Anatomy; parts: Parts }> },
) => Promise<Components> = async (table) => {
  const { binary, count } = table;
  const { record, notices } = await table.withFiles((files) => readLinkRecord(binary, files));
  const labels = new Labels(count);
  const { crate, crates } = table.names.facts(table.monitor);
  const inputs = record?.inputs ?? [{ library: '', object: '' }];
  const inputOf = (row: number): number => record?.inputOfRow[row] ?? 0;
  for (let row = 0; row < count; row++) {
    const { library, object } = inputs[inputOf(row)];
    labels.give(row, labels.names.indexOf(crates.value(crate[row]) ?? ''), From.Name);
    labels.give(row, labels.names.indexOf(fileName(library || object)), From.Link);
  }
  return {
    component: category(
      labels.component,
      labels.names.texts.map((name) => name || null),
    ),
    componentFrom: category(Uint32Array.from(labels.from), COMPONENT_SOURCES),
    library: namedColumn(
      count,
      inputs.map(({ library }) => fileName(library)),
      inputOf,
    ),
    object: namedColumn(
      count,
      inputs.map(({ object }) => fileName(object)),
      inputOf,
    ),
    notices,
    originAt: () => undefined,
    originOfMember: () => undefined,
    originOfUnit: () => undefined,
  };
};
