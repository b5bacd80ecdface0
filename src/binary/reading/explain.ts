// Says what a file is when no reader knows it.

import { hasText, toHex } from '../io/bytes';
import { BinaryError } from '../io/source';

const UNPACK = 'unpack it first';
export const LINK_FIRST =
  'it has no machine code yet; open the linked program, or build without LTO';
const UNREAD = 'this format is not supported';

/** Magic bytes, what they mark, what to do, and the offset of the magic. */
const KNOWN: readonly (readonly [string, string, string, number?])[] = [
  ['BC\xc0\xde', 'LLVM bitcode', LINK_FIRST],
  ['\xde\xc0\x17\x0b', 'LLVM bitcode', LINK_FIRST],
  ['\xca\xfe\xba\xbe', 'a Java class file', 'it has no native symbols'],
  ['dex\n', 'an Android DEX file', 'it has no native symbols'],
  ['Microsoft C/C++ ', 'a PDB file of an old format', 'open the .obj or .lib files'],
  ['rust\0\0\0', 'Rust metadata', 'it has no code; open the .rlib or the linked program'],
  ['go object ', 'a Go object file', 'open the linked program'],
  ['CPCH', 'a precompiled header or module', 'it has no code'],
  ['gpch', 'a precompiled header', 'it has no code'],
  ['dyld_v1', 'a dyld shared cache', 'extract a library from it first'],
  ['<bigaf>\n', 'an AIX archive', UNREAD],
  ['\x01\xdf', 'an XCOFF file', UNREAD],
  ['\x01\xf7', 'an XCOFF file', UNREAD],
  ['UF2\n', 'a UF2 firmware image', 'it has no symbols; open the ELF file that it was made from'],
  ['PK\x03\x04', 'a zip archive', UNPACK],
  ['ustar', 'a tar archive', UNPACK, 257],
  ['\x1f\x8b', 'a gzip-compressed file', UNPACK],
  ['\xfd7zXZ\0', 'an xz-compressed file', UNPACK],
  ['\x28\xb5\x2f\xfd', 'a zstd-compressed file', UNPACK],
  ['\x04\x22\x4d\x18', 'an LZ4-compressed file', UNPACK],
  ['\x02\x21\x4c\x18', 'an LZ4-compressed file', UNPACK],
  ['\x89LZO', 'an lzop-compressed file', UNPACK],
  ['LZIP\x01', 'an lzip-compressed file', UNPACK],
  ['\x5d\0\0', 'an LZMA-compressed file', UNPACK],
  ['BZh', 'a bzip2-compressed file', UNPACK],
  ['\x89PNG', 'a PNG image', 'it has no symbols'],
  ['\xff\xd8\xff', 'a JPEG image', 'it has no symbols'],
  ['%PDF-', 'a PDF document', 'it has no symbols'],
];

const TEXTS: readonly (readonly [RegExp, string])[] = [
  [
    /^version https:\/\/git-lfs\./,
    'a Git LFS pointer, not the binary itself: run "git lfs pull" to fetch it',
  ],
  [/^#!/, 'a script, not a binary'],
  [
    /GNU ld script|\b(?:GROUP|INPUT|OUTPUT_FORMAT|OUTPUT_ARCH|ENTRY)\s*\(|\b(?:SECTIONS|MEMORY)\s*\{/,
    'a linker script (text), not a binary: open the library that it names',
  ],
  [/^--- !tapi-tbd|"tapi_tbd_version"/, 'a text-based library stub (.tbd), not a binary'],
  [/^\s*\((?:module|component)\b/, 'WebAssembly text, not a binary: assemble it first'],
  [
    /^(?::[0-9A-F]{10,}|S[0-3][0-9A-F]{8,})\r?\n/i,
    'a hex firmware image (text) with no symbols: open the ELF file that it was made from',
  ],
];

const MAGICS = ['\x7fELF', '\0asm', '!<arch>\n', '!<thin>\n', '\xcf\xfa\xed\xfe'];

/** The part of a message before its colon says what the file is. */
export function explainUnknown(head: Uint8Array): BinaryError {
  if (head.length === 0) return new BinaryError('not-binary', 'an empty file');
  if (
    MAGICS.some((magic) => head.length < magic.length && hasText(head, magic.slice(0, head.length)))
  ) {
    return new BinaryError('damaged', 'cut short: it ends inside its magic number');
  }
  const known = KNOWN.find(([magic, , , offset]) => hasText(head, magic, offset));
  if (known) return new BinaryError('unsupported', `${known[1]}: ${known[2]}`);
  if (head.every(isTextByte) || hasText(head, '\xff\xfe') || hasText(head, '\xfe\xff')) {
    const text = String.fromCharCode(...head);
    const kind = TEXTS.find(([pattern]) => pattern.test(text));
    return new BinaryError('text', kind?.[1] ?? 'a text file, not a binary');
  }
  const start = head.every((byte) => byte === 0)
    ? 'it starts with zeros, as a file does that is still being written'
    : `it starts with the bytes ${toHex(head.subarray(0, 4))}`;
  return new BinaryError(
    'not-binary',
    `not an ELF, Mach-O, wasm, PE/COFF or archive file: ${start}`,
  );
}

function isTextByte(byte: number): boolean {
  return byte >= 0x20 ? byte !== 0x7f : (byte >= 0x09 && byte <= 0x0d) || byte === 0x1b;
}
