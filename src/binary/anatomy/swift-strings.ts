// Swift points 32 bytes before a string literal, as if it had an object's header, and sets the top
// bit. On x86-64 the address that the code takes is already the lower one, in some other string.
import { Window } from '../io/window';
import type { Subject } from './anatomy';
import { Use } from './lists';

const HEADER_BYTES = 32;
const LEA_BYTES = 7;
/** How far on the `or` is looked for. */
const REACH = 32;
const WINDOW = 1 << 16;

/** Corrects the image's references from `first` on. */
export function followSwiftStrings({ image, source, out }: Subject, first: number): void {
  const { references, places } = out;
  const { sections } = out.binary;
  const own = sections.slice(image.firstSection, image.sectionEnd);
  if (image.format === 'archive' || !own.some(({ name }) => name.includes('swift5_'))) return;
  const holdsStrings = own.map(({ name }) => /rodata|cstring|rdata/.test(name));
  const window = new Window();
  let [bytes, bytesStart]: [Uint8Array, number] = [new Uint8Array(0), 0];
  for (let i = first; i < references.count; i++) {
    if ((references.use[i] as Use) !== Use.Address || references.width[i] > 0) continue;
    const data = places.sectionAt(references.to[i]);
    if (data < image.firstSection || !holdsStrings[data - image.firstSection]) continue;
    const code = places.sectionAt(references.from[i]);
    if (code < 0 || references.to[i] + HEADER_BYTES >= places.starts[data + 1]) continue;
    const offset = sections[code].fileOffset + references.from[i] - places.starts[code] - LEA_BYTES;
    if (!(offset >= 0 && offset + 2 * LEA_BYTES + REACH <= source.size)) continue;
    if (offset < bytesStart || offset + 2 * LEA_BYTES + REACH > bytesStart + bytes.length) {
      bytes = window.read(source, (bytesStart = offset), Math.min(WINDOW, source.size - offset));
    }
    // A scanner places a reference at its instruction, and a relocation at the displacement.
    const at = offset - bytesStart + LEA_BYTES;
    if (isTagged(bytes, at) || isTagged(bytes, at - 3)) references.to[i] += HEADER_BYTES;
  }
}

/** lea address(%rip), r ... or r, other | or other, r */
function isTagged(code: Uint8Array, at: number): boolean {
  if ((code[at] & 0xfb) !== 0x48 || code[at + 1] !== 0x8d || (code[at + 2] & 0xc7) !== 5)
    return false;
  const registerAt = (i: number): number => ((code[i] & 4) << 1) | ((code[i + 2] >> 3) & 7);
  const register = registerAt(at);
  for (let i = at + LEA_BYTES; i + 3 <= at + LEA_BYTES + REACH; i++) {
    if ((code[i] & 0xf8) !== 0x48) continue;
    if (code[i + 1] === 0x8d && registerAt(i) === register) return false;
    if ((code[i + 1] | 2) !== 0x0b || code[i + 2] < 0xc0) continue;
    if (registerAt(i) === register || (((code[i] & 1) << 3) | (code[i + 2] & 7)) === register)
      return true;
  }
  return false;
}
