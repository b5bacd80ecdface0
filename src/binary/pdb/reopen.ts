// A PDB, for a reading after the first.

import { BinaryError, type FileAccess } from '../io/source';
import type { Binary, PdbOrigins } from '../model';
import { reopen } from '../reading/reopen';
import { Addresses } from './addresses';
import { PdbFile } from './file';

export interface ReopenedPdb {
  readonly pdb: PdbFile;
  readonly addresses: Addresses;
  readonly origins: PdbOrigins;
}

/** Undefined when the binary was read without a PDB. */
export async function reopenPdb(
  binary: Binary,
  files: FileAccess,
): Promise<ReopenedPdb | undefined> {
  const image = binary.debugImages.find(({ pdb, member }) => pdb && member === 0);
  if (!image?.pdb) return undefined;
  const pdb = new PdbFile((await reopen(binary, files))(image));
  if (pdb.guid !== image.pdb.guid || pdb.age !== image.pdb.age) {
    throw new BinaryError(
      'changing',
      `${files.baseName(image.path)} has changed since it was read`,
    );
  }
  return { pdb, addresses: new Addresses(pdb, binary.sections), origins: image.pdb.origins };
}
