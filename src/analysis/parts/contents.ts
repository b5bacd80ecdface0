// The bytes of literals.
import { NO_SECTION, Part, reopen, viewOf } from '../../binary';
import type { SymbolTable } from '../../symbols';
import { ImageBytes, imagesOfSections, type FileLayout } from './layout';
import { NO_OFFSET, type Parts } from './model';

const CHUNK = 1 << 20;

/** The first `most` bytes of a range of code, data or literal; none of a sum or of zero-fill. */
export async function readLiteral(
  table: SymbolTable,
  parts: Parts,
  index: number,
  most: number,
): Promise<Uint8Array> {
  const { binary } = table;
  const [section, offset] = [parts.section[index], parts.offset[index]];
  const length = Math.min(most, parts.fileBytes[index]);
  if (section === NO_SECTION || offset === NO_OFFSET || !(length > 0)) return new Uint8Array(0);
  return table.withFiles(async (files) => {
    const bytes = new ImageBytes(binary, await reopen(binary, files));
    const start = binary.sections[section].fileOffset + offset;
    return Uint8Array.from(bytes.read(imagesOfSections(binary)[section], start, length));
  });
}

export function fingerprintsOf(parts: Parts, layout: FileLayout): Uint32Array {
  const fingerprint = new Uint32Array(parts.count);
  for (let i = 0; i < parts.count; i++) {
    if (parts.part[i] !== Part.Literal) continue;
    const size = parts.fileBytes[i];
    let hash = parts.size[i] | 0;
    for (let at = 0; at < size && parts.section[i] !== NO_SECTION; at += CHUNK) {
      const length = Math.min(CHUNK, size - at);
      hash = mix(hash, layout.read(parts.section[i], parts.offset[i] + at, length));
    }
    fingerprint[i] = hash || 1;
  }
  return fingerprint;
}

function mix(hash: number, bytes: Uint8Array): number {
  let at = 0;
  if (bytes.length >= 64) {
    for (const view = viewOf(bytes); at + 4 <= bytes.length; at += 4) {
      hash = Math.imul(hash ^ view.getInt32(at, true), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
  }
  for (; at < bytes.length; at++) {
    hash = Math.imul(hash ^ bytes[at], 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}
