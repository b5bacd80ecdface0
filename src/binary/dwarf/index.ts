// From symbols to the places where they are defined, by way of DWARF 2 to 5.

import { withUnpacked } from '../compression/files';
import { checkRange } from '../io/bytes';
import { BinaryError, type FileAccess, subSource } from '../io/source';
import { readDebugMap } from '../macho/debug-map';
import type { Binary, DebugImage } from '../model';
import { Dwarf } from './dwarf';
import { openContainer } from './images';
import type { ImageContext } from './images/container';
import { Budget } from './limits';
import { MappedObjects, standsForObjects } from './mapped-objects';
import { Findings, Search } from './search';
import { Match, Targets, isDescribable } from './targets';

export type { Findings };
export { readSourceNames } from './source-names';
export { readSourceUnits, type SourceUnit } from './unit-ranges';

interface Listener {
  /** `line` is 0 when only the file is known. */
  found(row: number, file: string, line: number, isGuess: boolean): void;
  /** May throw to cancel the work. */
  progress(fraction: number): void;
}

/** Finds where `rows` are defined. A fault of the debug data is a finding, not an error. */
export async function locateSymbols(
  binary: Binary,
  rows: Iterable<number>,
  files: FileAccess,
  listener: Listener,
): Promise<Findings> {
  const findings = new Findings();
  const rowsOf = new Map(binary.debugImages.map(({ member }) => [member, [] as number[]]));
  for (const row of rows) {
    if (isDescribable(binary, row)) rowsOf.get(binary.symbols.member[row])?.push(row);
  }
  const images = binary.debugImages.filter(({ member }) => rowsOf.get(member)!.length > 0);
  let done = 0;
  const budget = new Budget(() => listener.progress(done));
  const compressed = images.filter((image) => image.compressed).map(({ path }) => path);
  for (const path of new Set(compressed)) {
    files = (await withUnpacked(files, path, budget.pause)) ?? files;
  }

  const search = async (
    context: Omit<ImageContext, 'pause'>,
    wanted: readonly number[],
    report: (fraction: number) => void,
    linkedRow = (row: number): number => row,
  ): Promise<void> => {
    const container = await openContainer({ ...context, pause: budget.pause });
    findings.hasSupplement ||= container.names.has('sup');
    budget.allow(wanted.length);
    const targets = new Targets(context.binary, wanted, container, budget);
    new Search(new Dwarf(container, budget), targets, findings, report).run();
    for (const { row, match, file, line, isGuess } of targets.all) {
      if (match !== Match.None) listener.found(linkedRow(row), file, line, isGuess);
    }
  };
  const searchImage = async (image: DebugImage, index: number): Promise<void> => {
    const { member } = image;
    const file = files.open(image.path);
    if (!file) throw new BinaryError('unreadable', `${files.baseName(image.path)} is gone`);
    checkRange(file, image.offset, image.size, 'the debug data');
    const source = subSource(file, image.offset, image.size);
    const report = (fraction: number): void =>
      listener.progress((done = (index + fraction) / images.length));
    const map = standsForObjects(binary, source) ? readDebugMap(binary, source) : undefined;
    if (!map) return search({ source, binary, member }, rowsOf.get(member)!, report);
    const objects = new MappedObjects(binary, map, files);
    for (const [{ linkedRows, ...object }, fraction] of objects.open(rowsOf.get(member)!)) {
      const linkedRow = (row: number): number => linkedRows.get(row)!;
      await search(
        { ...object, member },
        [...linkedRows.keys()],
        () => report(fraction),
        linkedRow,
      ).catch((error) => findings.forgive(error));
    }
    objects.report(findings);
  };
  for (const [index, image] of images.entries()) {
    await searchImage(image, index).catch((error) => findings.forgive(error));
  }
  return findings;
}
