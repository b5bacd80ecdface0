import { ReferenceGraph, findParts } from '../../src/analysis';
import { readAnatomy } from '../../src/binary';
import { openTable } from '../../src/node/open';
import { UNMONITORED } from '../../src/table';

export const GRAPH_FIXTURES = 'test/fixtures/graph/bin';

export async function openGraph(path, bytes?, monitor = UNMONITORED) {
  const table = await openTable(path, {}, bytes);
  const anatomy = await table.withFiles((files) => readAnatomy(table.binary, files, () => {}));
  const parts = await findParts(table, anatomy, { fingerprints: false });
  return { table, anatomy, parts, graph: ReferenceGraph.of(table, anatomy, parts, monitor) };
}
