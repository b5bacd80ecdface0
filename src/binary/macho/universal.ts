// A universal ("fat") file: a big-endian table of slices, one for each architecture.

import { Fields, checkRange, damaged, hasText, viewOf } from '../io/bytes';
import { BinaryError } from '../io/source';
import { type Image, type Reader, partOf } from '../reading/reader';
import { architectureName } from './constants';

interface Slice {
  readonly architecture: string;
  readonly offset: number;
  readonly size: number;
}

/** A Java class has the same magic, and then its version: 45 or more, where the count would be. */
const MOST_SLICES = 44;
/** What is read when nothing is asked for; after these, the first slice. */
const PREFERRED = ['arm64', 'arm64e', 'x86_64'];
const SYNONYMS = new Map([
  ['aarch64', 'arm64'],
  ['amd64', 'x86_64'],
  ['x64', 'x86_64'],
  ['x86-64', 'x86_64'],
  ['x86', 'i386'],
]);

export const universalReader: Reader = {
  recognizes: isUniversal,
  async read(image, out, readInner) {
    const slices = readSlices(image);
    const names = slices.map(({ architecture }) => architecture);
    const slice = slices[chooseArchitecture(names, image.options.arch)];
    if (out.member === 0) {
      out.architectures = names;
      out.architecture = slice.architecture;
      out.otherSliceBytes = image.source.size - slice.size;
    }
    const inner = { ...openSlice(image, slice), options: { ...image.options, arch: undefined } };
    const { format, description } = await readInner(inner, out);
    return { format, description: `${description} (universal: ${names.join(', ')})` };
  },
};

export function isUniversal(head: Uint8Array): boolean {
  if (hasText(head, '\xca\xfe\xba\xbf')) return true;
  return (
    hasText(head, '\xca\xfe\xba\xbe') &&
    (head.length < 8 || viewOf(head).getUint32(4) <= MOST_SLICES)
  );
}

export function readSlices({ source }: Image): Slice[] {
  const header = Fields.read(source, 0, 8, false, 'the universal header');
  const wide = header.u8(3) === 0xbf;
  const count = header.u32(4);
  if (count === 0 || count > MOST_SLICES) {
    throw damaged(`damaged: the universal header lists ${count} architectures`);
  }
  const size = wide ? 32 : 20;
  const table = Fields.read(source, 8, count * size, false, 'the table of architectures');
  return Array.from({ length: count }, (_, i) => ({
    architecture: architectureName(table.u32(i * size), table.u32(i * size + 4)),
    offset: table.word(i * size + 8, wide),
    size: table.word(i * size + (wide ? 16 : 12), wide),
  }));
}

export function openSlice(image: Image, { architecture, offset, size }: Slice): Image {
  checkRange(image.source, offset, size, `the ${architecture} slice`);
  const slice = partOf(image, offset, size);
  if (isUniversal(slice.source.read(0, Math.min(8, size)))) {
    throw damaged(`damaged: the ${architecture} slice is itself a universal file`);
  }
  return slice;
}

/** The index in `names` of the architecture to read. */
export function chooseArchitecture(names: readonly string[], wanted: string | undefined): number {
  if (!wanted) return names.indexOf(PREFERRED.find((name) => names.includes(name)) ?? names[0]);
  const index = names.indexOf(SYNONYMS.get(wanted.toLowerCase()) ?? wanted.toLowerCase());
  if (index >= 0) return index;
  throw new BinaryError('architecture', `no ${wanted} code: the file has ${names.join(', ')}`);
}
