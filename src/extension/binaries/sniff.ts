// What kind of binary a file is, by its first bytes. The readers stay out of the extension host.
import { constants } from 'node:fs';
import { open } from 'node:fs/promises';

/** An `object` is a step on the way to one of the others, or their debug data. */
export type BinaryKind = 'program' | 'library' | 'object';

const HEAD_BYTES = 1024;

type Sniffer = (head: Buffer, name: string) => BinaryKind | undefined;

/** MH_EXECUTE, MH_PRELOAD, MH_DYLIB, MH_BUNDLE and MH_KEXT_BUNDLE. */
const MACHO_TYPES: Partial<Record<number, BinaryKind>> = {
  2: 'program',
  5: 'program',
  6: 'library',
  8: 'library',
  11: 'library',
};
const LIBRARY_NAME = /\.(?:so(?:\.\d+)*|dylib|a|node|ko)$/;

const elf: Sniffer = (head, name) => {
  const type = head[5] === 2 ? head.readUInt16BE(16) : head.readUInt16LE(16);
  // ET_DYN is a position-independent program too, and a kernel module is ET_REL.
  if (type !== 2 && type !== 3 && !name.endsWith('.ko')) return 'object';
  return LIBRARY_NAME.test(name) ? 'library' : 'program';
};

const macho: Sniffer = (head) =>
  MACHO_TYPES[head[0] === 0xfe ? head.readUInt32BE(12) : head.readUInt32LE(12)] ?? 'object';

/** A Java class has the same magic, and then its version, from 45, where the slices are counted. */
const universal: Sniffer = (head, name) => {
  if (head.readUInt32BE(4) >= 45) return undefined;
  return LIBRARY_NAME.test(name) ? 'library' : 'program';
};

const pe: Sniffer = (head) => {
  const at = head.readUInt32LE(0x3c);
  if (at + 24 > head.length || head.toString('latin1', at, at + 4) !== 'PE\0\0') return undefined;
  const isDll = head.readUInt16LE(at + 22) & 0x2000;
  return isDll ? 'library' : 'program';
};

/** A Debian package is an archive too. */
const archive: Sniffer = (head) => (head.includes('debian-binary') ? undefined : 'library');

const MAGICS: readonly (readonly [string, Sniffer])[] = [
  ['\x7fELF', elf],
  ['\xcf\xfa\xed\xfe', macho],
  ['\xce\xfa\xed\xfe', macho],
  ['\xfe\xed\xfa\xcf', macho],
  ['\xfe\xed\xfa\xce', macho],
  ['\xca\xfe\xba\xbe', universal],
  ['\xca\xfe\xba\xbf', universal],
  ['\0asm', () => 'program'],
  ['!<arch>\n', archive],
  ['!<thin>\n', archive],
  ['MZ', pe],
];

/** Undefined for any other file, and for one that cannot be read. */
export async function sniff(path: string): Promise<BinaryKind | undefined> {
  const head = Buffer.alloc(HEAD_BYTES);
  try {
    // Without O_NONBLOCK, a pipe would hang the open.
    const file = await open(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
    await file.read(head, 0, HEAD_BYTES, 0).finally(() => file.close());
  } catch {
    return undefined;
  }
  const start = head.toString('latin1', 0, 8);
  return MAGICS.find(([magic]) => start.startsWith(magic))?.[1](head, path);
}
