import type { ByteSource } from '../io/source';
import { checkLimit } from '../limits';
import { gnuReader } from './gnu';
import { ld64Reader } from './ld64';
import { isText, linesOf } from './lines';
import { type LineReader, Listing } from './listing';
import { lldReader } from './lld';

const LARGEST_MAP = 2 ** 32;
/** A map that was saved from a terminal may follow some of the build's other output. */
const LINES_BEFORE_HEADING = 200;

/** Undefined for a file that is no linker's map, such as a source map or a version script. */
export function parseMap(source: ByteSource): Listing | undefined {
  if (!isText(source)) return undefined;
  checkLimit(source.size, LARGEST_MAP, 'bytes in the map');
  const out = new Listing();
  // GNU ld's has no heading to know it by.
  const readGnu = gnuReader(out);
  let read: LineReader | undefined;
  let count = 0;
  for (const line of linesOf(source)) {
    if (read) read(line);
    else if (count++ >= LINES_BEFORE_HEADING) readGnu(line);
    else if (!(read = lldReader(line, out) ?? ld64Reader(line, out))) readGnu(line);
  }
  return out.sections.length > 0 && out.inputs.inputs.length > 1 ? out : undefined;
}
