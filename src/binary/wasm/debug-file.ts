// Finds the copy of a module that kept its names and DWARF, as `-gseparate-dwarf` writes it.

import { hasText, toHex } from '../io/bytes';
import { crc32 } from '../io/crc32';
import { type ByteSource, subSource } from '../io/source';
import { fileName } from '../io/text';
import { type DebugFile, findDebugFile, mismatch } from '../neighbours/debug-search';
import type { BinaryBuilder } from '../reading/builder';
import type { Image } from '../reading/reader';
import {
  HEADER_BYTES,
  SectionId,
  type WasmSection,
  cursorOn,
  customSection,
  readSections,
  readText,
} from './sections';

type Sections = readonly WasmSection[];

const LONGEST_BUILD_ID = 256;

export function findWasmDebugFile(
  image: Image,
  sections: Sections,
  out: BinaryBuilder,
): DebugFile<Sections> | undefined {
  const link = customSection(sections, 'external_debug_info');
  // The link may be a URL. Only a file of that name beside the module is ever opened.
  const name = link && out.tolerate(() => fileName(readText(cursorOn(image.source, link))));
  const nearby =
    name && name !== image.files.baseName(image.path) ? [image.files.beside(image.path, name)] : [];
  return findDebugFile(image, out, nearby, (candidate) => {
    const { source } = candidate;
    if (!hasText(source.read(0, Math.min(HEADER_BYTES, source.size)), '\0asm\x01\0\0\0')) {
      throw mismatch('it is not a wasm module');
    }
    const debug = readSections(source);
    if (debug.damage) throw debug.damage;
    const ids = [buildId(image.source, sections), buildId(source, debug.sections)];
    if (ids[0] && ids[1]) {
      if (ids[0] !== ids[1]) throw mismatch('its build id differs');
    } else if (codeChecksum(image.source, sections) !== codeChecksum(source, debug.sections)) {
      throw mismatch('its code differs');
    }
    return { file: debug.sections, image: candidate };
  });
}

function buildId(source: ByteSource, sections: Sections): string | undefined {
  const section = customSection(sections, 'build_id');
  return section && toHex(source.read(section.offset, Math.min(section.size, LONGEST_BUILD_ID)));
}

function codeChecksum(source: ByteSource, sections: Sections): number | undefined {
  const code = sections.find(({ id }) => id === SectionId.Code);
  return code && crc32(subSource(source, code.offset, code.size));
}
