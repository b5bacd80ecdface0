// What the product says of one binary, as plain data for scripts/truth-components.mjs.
import { componentsOfParts, findComponents, findParts } from '../../src/analysis';
import { Part, readAnatomy } from '../../src/binary';
import { openTable } from '../../src/node/open';
import { valueAt } from '../../src/table';

export { LIBRARIES } from '../../src/analysis/components/known/libraries';

export async function probe(path, options = {}) {
  const table = await openTable(path, options);
  let found;
  const read = async () => {
    const anatomy = await table.withFiles((files) => readAnatomy(table.binary, files, () => {}));
    return { anatomy, parts: await findParts(table, anatomy, { fingerprints: false }) };
  };
  const parts = () => (found ??= read());
  const components = await findComponents(table, async () => (await parts()).anatomy);
  const fields = ['component', 'componentFrom', 'library', 'object'];
  return {
    table,
    notices: components.notices,
    rows: () =>
      Array.from(table.all(), (row) => ({
        ...table.record(row, ['name', 'address', 'section', 'size', 'counted', 'language', 'kind']),
        ...Object.fromEntries(fields.map((field) => [field, valueAt(components[field], row)])),
      })),
    /** The `shipped` bytes of each component. */
    async shipped() {
      const whole = await parts();
      const { component } = componentsOfParts(components, whole.anatomy, whole.parts);
      const totals = new Map();
      for (let i = 0; i < whole.parts.count; i++) {
        if ([Part.Names, Part.Debug].includes(whole.parts.part[i])) continue;
        const name = components.component.dictionary.value(component[i]);
        totals.set(name, (totals.get(name) ?? 0) + whole.parts.fileBytes[i]);
      }
      return totals;
    },
  };
}
