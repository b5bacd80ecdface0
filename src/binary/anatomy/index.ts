// A second reading of a file, on request: what each byte is, and what refers to what.
import type { FileAccess } from '../io/source';
import type { Binary, Format } from '../model';
import { reopen } from '../reading/reopen';
import { Anatomy, type Dissector } from './anatomy';
import { dissectCoff } from './coff';
import { dissectElf } from './elf';
import { dissectMacho } from './macho';
import { dissectWasm } from './wasm';

export * from './anatomy';
export * from './lists';
export * from './places';

const DISSECTORS: Partial<Record<Format, Dissector>> = {
  elf: dissectElf,
  macho: dissectMacho,
  coff: dissectCoff,
  wasm: dissectWasm,
};

export async function readAnatomy(
  binary: Binary,
  files: FileAccess,
  progress: (fraction: number | null) => void,
): Promise<Anatomy> {
  const out = new Anatomy(binary);
  const sourceOf = await reopen(binary, files);
  for (const [index, image] of binary.images.entries()) {
    out.claims.origin = out.origins[index];
    await DISSECTORS[image.format]?.({ image, source: sourceOf(image), out, progress });
  }
  return out;
}
