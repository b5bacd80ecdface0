import { fileName, type Anatomy } from '../../binary';
import type { SymbolTable } from '../../symbols';
import { cached, category, namedColumn, type CategoryColumn } from '../../table';
import type { Parts } from '../parts/model';
import { dominantCrates, labelByCrate } from './crates';
import { guessComponents } from './guess';
import { identifierOf } from './guess/words';
import { nameInputs, type InputNames } from './inputs';
import { Known } from './known';
import { inputAt, readLinkRecord } from './link';
import {
  COMPONENT_SOURCES,
  From,
  Labels,
  type Components,
  type LinkRecord,
  type Origin,
} from './model';
import { nameUnits, readSources, type Sources } from './source';
import { Votes } from './votes';

/** An object is a well-known library's if this share of its names are. */
const KNOWN_SHARE = 1 / 3;

/** Says whose each row is, from the best evidence that there is. */
export async function findComponents(
  table: SymbolTable,
  lazily: { parts(): Promise<{ anatomy: Anatomy; parts: Parts }> },
): Promise<Components> {
  const { binary, count } = table;
  const known = new Known();
  const labels = new Labels(count);
  const linked = await table.withFiles((files) => readLinkRecord(binary, files));
  const {
    notices,
    record = { inputs: [{ library: '', object: '' }], inputOfRow: new Uint32Array(count) },
  } = linked;
  const classOfRow = labelByCrate(table, known, labels);
  table.monitor('Finding components', null);

  const inputs = nameInputs(table, record, known, labels);
  labels.giveEach(record.inputOfRow, inputs.component, From.Link);
  const sources = await table.withFiles((files) =>
    readSources(table, files, record, labels, notices),
  );
  const crateOfUnit = sources && dominantCrates(table, labels, (row) => sources.unitOfRow[row]);
  const ofUnits = Uint32Array.from(nameUnits(sources?.units ?? [], known, crateOfUnit), (name) =>
    labels.names.indexOf(name),
  );
  if (sources) labels.giveEach(sources.unitOfRow, ofUnits, From.Source);
  labelRemainingInputs(table, record, inputs, known, labels);
  await guessComponents(
    table,
    known,
    labels,
    classOfRow,
    async () => (await lazily.parts()).anatomy,
  );
  // A class with nothing around it is still better than no answer.
  const { crates } = table.names.facts(table.monitor);
  classOfRow.forEach((id, row) => {
    if (id !== 0 && labels.component[row] === 0)
      labels.give(row, labels.names.indexOf(crates.value(id)!), From.Name);
  });

  const [libraries, objects] = (['library', 'object'] as const).map((field) =>
    namedColumn(
      record.inputs.length,
      record.inputs.map((input) => fileName(input[field])),
      (index) => index,
    ),
  );
  const ofRows = (column: CategoryColumn): CategoryColumn => ({
    ...column,
    ids: record.inputOfRow.map((input) => column.ids[input]),
  });
  const originOf = (input: number, component: number, componentFrom: From): Origin => ({
    component,
    componentFrom: component === 0 ? From.Nowhere : componentFrom,
    library: libraries.ids[input],
    object: objects.ids[input],
  });
  let witnesses: { ofInput: Uint32Array; ofUnit: Map<string, number> } | undefined;
  const originOfInput = (input: number): Origin | undefined => {
    if (input === 0) return undefined;
    if (inputs.component[input] !== 0) return originOf(input, inputs.component[input], From.Link);
    const row = (witnesses ??= findWitnesses(table, labels, record, sources)).ofInput[input] - 1;
    return row < 0
      ? originOf(input, 0, From.Nowhere)
      : originOf(input, labels.component[row], Math.max(From.Link, labels.from[row]));
  };
  const unitIndexes = new Map(sources?.units.map(({ path }, index) => [path, index]));
  return {
    component: category(
      labels.component,
      labels.names.texts.map((name) => name || null),
    ),
    componentFrom: category(Uint32Array.from(labels.from), COMPONENT_SOURCES),
    library: ofRows(libraries),
    object: ofRows(objects),
    notices,
    originAt: (section, offset, size) =>
      record.ranges && originOfInput(inputAt(record.ranges, section, offset, size)),
    originOfMember: (member) => (binary.format === 'archive' ? originOfInput(member) : undefined),
    originOfUnit(path) {
      const row = (witnesses ??= findWitnesses(table, labels, record, sources)).ofUnit.get(path);
      if (row !== undefined)
        return originOf(
          record.inputOfRow[row],
          labels.component[row],
          Math.max(From.Link, labels.from[row] === From.Name ? From.Source : labels.from[row]),
        );
      const unit = unitIndexes.get(path);
      return unit ? originOf(0, ofUnits[unit], From.Source) : undefined;
    },
  };
}

/** Objects that neither their folder nor their source has placed: each stays in one piece. */
function labelRemainingInputs(
  table: SymbolTable,
  { inputOfRow }: LinkRecord,
  { lastResort }: InputNames,
  known: Known,
  labels: Labels,
): void {
  const rowsOf = new Map<number, number[]>();
  inputOfRow.forEach(
    (input, row) => lastResort[input] && cached(rowsOf, input, () => []).push(row),
  );
  for (const [input, rows] of rowsOf) {
    const free = rows.filter((row) => labels.component[row] === 0);
    const sourced = rows.find((row) => labels.from[row] === From.Source);
    const votes = new Votes();
    for (const row of free)
      votes.add(
        labels.names.indexOf(known.ofName(identifierOf(table.binary.symbols, row))?.library ?? ''),
      );
    const [component, from] =
      sourced !== undefined
        ? [labels.component[sourced], From.Source]
        : votes.most > 1 && votes.most >= KNOWN_SHARE * free.length
          ? [votes.winner, From.Guess]
          : [labels.names.indexOf(lastResort[input]), From.Link];
    for (const row of free) labels.give(row, component, from);
  }
}

/**
 * For each input and each unit, a row of the component that has most of its bytes. Those of inputs are
 * stored plus 1. A Rust unit is its crate's, however many of another's generics it holds.
 */
function findWitnesses(
  table: SymbolTable,
  labels: Labels,
  record: LinkRecord,
  sources: Sources | undefined,
): { ofInput: Uint32Array; ofUnit: Map<string, number> } {
  const { counted } = table.sizes;
  const std = labels.names.texts.indexOf('std');
  const witnessesOf = (groupOfRow: Uint32Array): Map<number, number> => {
    const votes = new Map<number, Votes>();
    const rows = new Map<number, number>();
    groupOfRow.forEach((group, row) => {
      const component = labels.component[row];
      if (group === 0 || component === 0) return;
      const vote = cached(votes, group, () => new Votes());
      // Templates of the standard library are in everyone's objects.
      vote.add(component, component === std ? 0 : counted[row]);
      if (vote.winner === component) rows.set(group, row);
    });
    return rows;
  };
  const ofInput = new Uint32Array(record.inputs.length);
  for (const [input, row] of witnessesOf(record.inputOfRow)) ofInput[input] = row + 1;
  const ofUnit = new Map<string, number>();
  for (const [unit, row] of sources ? witnessesOf(sources.unitOfRow) : []) {
    const { path } = sources!.units[unit];
    if (!/[/\\]@[/\\]/.test(path)) ofUnit.set(path, row);
  }
  return { ofInput, ofUnit };
}
