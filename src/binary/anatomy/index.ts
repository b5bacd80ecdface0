// A second reading of a file, on request: what each byte is, and what refers to what.
import { memorySource, type FileAccess } from '../io/source';
import type { Binary, Format } from '../model';
import { reopen } from '../reading/reopen';
import { Anatomy, type Dissector } from './anatomy';
import { dissectArchive } from './archive';
import { dissectCoff } from './coff';
import { claimDebugData } from './debug';
import { dissectElf } from './elf';
import { claimGoLineTable } from './go';
import { Part } from './lists';
import { dissectMacho } from './macho';
import { followSwiftStrings } from './swift-strings';
import { dissectWasm } from './wasm';

export * from './anatomy';
export * from './lists';
export * from './places';

const DISSECTORS: Partial<Record<Format, Dissector>> = {
  elf: dissectElf,
  macho: dissectMacho,
  coff: dissectCoff,
  wasm: dissectWasm,
  archive: dissectArchive,
  pdb: ({ source, out }) => out.claims.add(0, source.size, Part.Debug),
};
/** One read of an image this small beats several reads of its parts. */
const SMALL_IMAGE = 1 << 17;

/** With `onlyShipped`, debug data and most names get no owners, which is quicker. */
export async function readAnatomy(
  binary: Binary,
  files: FileAccess,
  progress: (fraction: number | null) => void,
  { onlyShipped = false } = {},
): Promise<Anatomy> {
  const out = new Anatomy(binary, onlyShipped);
  const sourceOf = await reopen(binary, files);
  for (const [index, image] of binary.images.entries()) {
    out.claims.origin = out.origins[index];
    const stored = sourceOf(image);
    const source = image.size <= SMALL_IMAGE ? memorySource(stored.read(0, image.size)) : stored;
    const report = (fraction: number | null): void =>
      progress(
        binary.images.length > 1 ? (index + (fraction ?? 0)) / binary.images.length : fraction,
      );
    const subject = { image, source, out, progress: report };
    await claimDebugData(subject);
    claimGoLineTable(subject);
    const firstReference = out.references.count;
    await DISSECTORS[image.format]?.(subject);
    followSwiftStrings(subject, firstReference);
  }
  return out;
}
