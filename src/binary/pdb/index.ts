import { BinaryError } from '../io/source';
import type { Binary } from '../model';
import type { FileAccess } from '../io/source';
import type { Reader } from '../reading/reader';

export const pdbReader: Reader = {
  recognizes: () => false,
  read() {
    throw new BinaryError('unsupported', 'a PDB');
  },
};

/** A range of a section, and the input that the linker took it from. Paths are as recorded. */
export interface PdbContribution {
  readonly section: number;
  readonly offset: number;
  readonly size: number;
  /** '' for an object that was not in an archive. */
  readonly library: string;
  readonly object: string;
}

/** Undefined when the binary was read without a PDB. */
export const readPdbContributions: (
  binary: Binary,
  files: FileAccess,
) => Promise<PdbContribution[] | undefined> = async () => undefined;

/** The image that the PDB at `path` describes, if `path` is a PDB and the image is beside it. */
export const imageBesidePdb: (files: FileAccess, path: string) => string | undefined = () =>
  undefined;
