// The archive and the object file that each range of an image came from.

import type { FileAccess } from '../io/source';
import type { LinkInput } from '../maps/model';
import type { Binary } from '../model';
import { offsetOf, sectionOf } from './addresses';
import { Contributions } from './contributions';
import type { Module } from './file';
import { reopenPdb } from './reopen';

/** A range of a section, and the input that the linker took it from. */
interface PdbContribution extends LinkInput {
  readonly section: number;
  readonly offset: number;
  readonly size: number;
}

/** Undefined when the binary was read without a PDB. What the linker made itself is left out. */
export async function readPdbContributions(
  binary: Binary,
  files: FileAccess,
): Promise<PdbContribution[] | undefined> {
  const opened = await reopenPdb(binary, files);
  if (!opened) return undefined;
  const { start, size, module } = Contributions.read(opened.pdb, opened.addresses);
  const inputs = opened.pdb.modules.map(inputOf);
  const found: PdbContribution[] = [];
  for (let i = 0; i < start.length; i++) {
    const input = inputs[module[i]];
    if (!input) continue;
    const { library, object } = input;
    const [section, offset] = [sectionOf(start[i]), offsetOf(start[i])];
    found.push({ section, offset, size: size[i], library, object });
  }
  return found;
}

/** The linker's own modules have names such as `* Linker *`; those of imports, `Import:NAME.dll`. */
function inputOf({ name, container }: Module): LinkInput | undefined {
  if (name.startsWith('* ')) return undefined;
  return { library: container === name ? '' : container, object: name.replace(/^Import:/, '') };
}
