// A PDB without its image: the symbols and the sizes of the sections, but none of their bytes.

import { Machine, machineName } from '../coff/constants';
import { Layout } from '../coff/layout';
import { damaged } from '../io/bytes';
import type { BinaryBuilder } from '../reading/builder';
import type { Identity, Image, Reader } from '../reading/reader';
import { readSections } from './addresses';
import { PdbFile } from './file';
import { isPdb } from './msf';
import { PdbSymbols } from './read';

export const pdbReader: Reader = { recognizes: isPdb, read: readAlone };

function readAlone(image: Image, out: BinaryBuilder): Identity {
  const pdb = new PdbFile(image.source);
  const layout = new Layout({ source: image.source, sections: readSections(pdb) }, 0n, out);
  const first = out.symbols.count;
  out.wordBytes = pdb.machine === Machine.X86 || pdb.machine === Machine.Thumb ? 4 : 8;
  out.isLinked = true;
  new PdbSymbols(pdb, image, layout).addTo(out);
  if (pdb.fault && out.symbols.count === first) throw damaged(pdb.fault);
  out.notice(
    'pdb',
    'The image that this PDB describes is not beside it, so addresses are relative and imports are ' +
      'missing. The measures "file" and "shipped" count the PDB, not the program. For the whole ' +
      'answer, open the image with this as its debug file.',
  );
  return { format: 'pdb', description: `PDB of a program for ${machineName(pdb.machine)}` };
}
