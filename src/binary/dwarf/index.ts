// From symbols to the places where they are defined, by way of DWARF 2 to 5.

import { withUnpacked } from '../compression/files';
import { checkRange } from '../io/bytes';
import { BinaryError, type FileAccess, subSource } from '../io/source';
import type { Binary, DebugImage } from '../model';
import { Dwarf } from './dwarf';
import { openContainer } from './images';
import { Budget } from './limits';
import { Findings, Search } from './search';
import { Match, Targets, isDescribable } from './targets';

export type { Findings };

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

  const searchImage = async (image: DebugImage, index: number): Promise<void> => {
    const wanted = rowsOf.get(image.member)!;
    const file = files.open(image.path);
    if (!file) throw new BinaryError('unreadable', `${files.baseName(image.path)} is gone`);
    checkRange(file, image.offset, image.size, 'the debug data');
    const source = subSource(file, image.offset, image.size);
    const container = await openContainer({
      source,
      binary,
      member: image.member,
      pause: budget.pause,
    });
    findings.hasSupplement ||= container.names.has('sup');
    budget.allow(wanted.length);
    const targets = new Targets(binary, wanted, container, budget);
    const report = (fraction: number): void =>
      listener.progress((done = (index + fraction) / images.length));
    new Search(new Dwarf(container, budget), targets, findings, report).run();
    for (const { row, match, file, line, isGuess } of targets.all) {
      if (match !== Match.None) listener.found(row, file, line, isGuess);
    }
  };
  for (const [index, image] of images.entries()) {
    await searchImage(image, index).catch((error) => findings.forgive(error));
  }
  return findings;
}
