// Adds a PDB's symbols to the sections of its image.

import type { Layout } from '../coff/layout';
import { BinaryError } from '../io/source';
import { SymbolType } from '../model';
import type { BinaryBuilder } from '../reading/builder';
import { type Image, debugImageOf } from '../reading/reader';
import { Addresses, sectionOf } from './addresses';
import { Contributions } from './contributions';
import { readDeferredNames } from './deferred';
import type { PdbFile } from './file';
import { Kind, SpotIndex } from './records';
import { RowWriter, type Sources } from './rows';
import { SymbolReader } from './symbols';

const MISSING =
  'Static functions and variables are missing, as are source lines, and most sizes are inferred.';

export class PdbSymbols {
  private readonly sources: Sources;

  /** `image` is the PDB's. Nothing is added yet. */
  constructor(
    private readonly pdb: PdbFile,
    private readonly image: Image,
    private readonly layout: Layout,
  ) {
    const addresses = new Addresses(pdb, layout.places);
    const symbols = new SymbolReader(pdb, addresses);
    const { count, spot } = symbols.records;
    const hasSymbols = new Uint8Array(layout.places.length);
    for (let record = 0; record < count; record++) hasSymbols[sectionOf(spot[record])] = 1;
    const contributions = Contributions.read(pdb, addresses, hasSymbols);
    const index = new SpotIndex(symbols.records);
    readDeferredNames(pdb, symbols.records, index);
    this.sources = { pdb, addresses, symbols, index, contributions };
  }

  get hasProcedures(): boolean {
    const { kind, count } = this.sources.symbols.records;
    return kind.subarray(0, count).includes(Kind.Procedure);
  }

  addTo(out: BinaryBuilder): void {
    const { pdb, layout, sources } = this;
    const writer = new RowWriter(sources, layout, out.symbols);
    const first = out.symbols.count;
    try {
      writer.write();
    } catch (error) {
      if (!(error instanceof BinaryError) || error.code !== 'limit') throw error;
      pdb.fault ??= `too large: it has ${error.message}`;
    }
    layout.places.forEach(({ section }, index) => {
      const boundaries = sources.contributions.boundariesOf(index);
      if (boundaries.length > 0) out.updateSection(section, { boundaries });
    });
    const link = { guid: pdb.guid, age: pdb.age, origins: writer.origins };
    out.debugImages.push({ ...debugImageOf(this.image, out), pdb: link });
    this.noteGaps(out, out.symbols.count > first);
  }

  private noteGaps(out: BinaryBuilder, hasRows: boolean): void {
    const { pdb, image } = this;
    const subject = `The PDB file ${image.files.baseName(image.path)}`;
    const isFastLink = pdb.tolerate(() => pdb.readInfo().isFastLink);
    const hasCode = this.layout.places.some(({ type }) => type === SymbolType.Function);
    if (pdb.fault) {
      out.notice('damaged', `${subject} is ${pdb.fault}. What could be read is shown.`, true);
    }
    if (isFastLink) {
      const cause = 'was linked with /DEBUG:FASTLINK, which leaves the details in the object files';
      const missing = this.hasProcedures ? 'Some symbols and lines may be missing.' : MISSING;
      out.notice('pdb', `${subject} ${cause}. ${missing} Link with /DEBUG:FULL.`);
    } else if (!pdb.fault && hasCode && !this.hasProcedures) {
      const remedy = 'Compile with /Zi or /Z7 (MSVC), or -g (clang, rustc), and keep the full PDB.';
      const cause = hasRows ? `only public symbols. ${MISSING}` : 'no symbols.';
      out.notice('pdb', `${subject} has ${cause} ${remedy}`);
    }
    if (!this.sources.addresses.isAsLinked) {
      const effect = 'so the sizes of functions are inferred, and object files are not known';
      out.notice('pdb', `${subject} is of an image that was rearranged after linking, ${effect}.`);
    }
  }
}
