import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { GRAPH_FIXTURES, openGraph } from '../../support/graph';

/** As threads.c has them. */
const USES = {
  count_first: ['first'],
  count_both: ['first', 'second'],
  take_hidden: ['hidden'],
  read_wide: ['shared', 'wide'],
  plain_numbers: [],
};

test.each(readdirSync(GRAPH_FIXTURES).filter((file) => file.startsWith('threads-')))(
  '%s has the thread-local variables of its source',
  async (file) => {
    const { table, graph } = await openGraph(`${GRAPH_FIXTURES}/${file}`);
    const nameOf = (row) => table.value('name', row);
    const found = Object.keys(USES).map((name) => {
      const rows = table.all().filter((row) => nameOf(row) === name);
      const names = Array.from(graph.referents(rows, { certainOnly: true }), nameOf);
      return [name, names.filter((other) => /^[a-z]/.test(other)).sort()];
    });
    expect(Object.fromEntries(found)).toEqual(USES);
  },
);
