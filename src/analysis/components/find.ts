import type { Anatomy } from '../../binary';
import type { SymbolTable } from '../../symbols';
import { dominantCrates, labelByCrate } from './crates';
import { guessComponents } from './guess';
import { labelRemainingInputs, nameInputs } from './inputs';
import { Known } from './known';
import { readLinkRecord } from './link';
import { From, Labels, type Components } from './model';
import { FoundComponents } from './result';
import { goPackages, nameUnits, readSources, unitOfMain } from './source';

/** Says whose each row is, from the best evidence that there is. */
export async function findComponents(
  table: SymbolTable,
  anatomy: () => Promise<Anatomy>,
): Promise<Components> {
  table.monitor('Finding components', null);
  const known = new Known();
  const labels = new Labels(table.count);
  const { record, notices } = await table.withFiles((files) => readLinkRecord(table.binary, files));
  const classOfRow = labelByCrate(table, known, labels);
  table.monitor('Finding components', null);

  const inputs = nameInputs(table, record, known, labels);
  labels.giveEach(record.inputOfRow, inputs.component, From.Link);

  const sources = await table.withFiles((files) =>
    readSources(table, files, record, labels, notices),
  );
  const crateOfUnit = table.names.list.isGo
    ? goPackages(sources)
    : dominantCrates(table, labels, sources.unitOfRow);
  const unitNames = nameUnits(sources.units, known, unitOfMain(table, sources), crateOfUnit);
  const ofUnits = Uint32Array.from(unitNames, (name) => labels.names.indexOf(name));
  labels.giveEach(sources.unitOfRow, ofUnits, From.Source);
  labelRemainingInputs(table, record, inputs, known, labels);

  await guessComponents(table, known, labels, classOfRow, anatomy);
  // A class with nothing around it is still better than no answer.
  const { crates } = table.names.crates(table.monitor);
  for (let row = 0; row < table.count; row++) {
    if (classOfRow[row] === 0 || labels.component[row] !== 0) continue;
    labels.give(row, labels.names.indexOf(crates.value(classOfRow[row])!), From.Name);
  }
  return new FoundComponents(
    table,
    labels,
    { ...record, components: inputs.component },
    { ...sources, components: ofUnits },
    notices,
  );
}
