// A large x86-64 program with code to scan and literals to own, made the same on every machine.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cxx } from '../support/make-elf.mjs';

const FUNCTION_BYTES = 128;
const LITERAL_BYTES = 32;
const HEADER_BYTES = 64;
const SECTION_NAMES = '\0.text\0.rodata\0.symtab\0.strtab\0.shstrtab\0';
/** The sections follow their headers, and each one's address is its offset. */
const TEXT = 4096;

/** Each function takes the address of a string of its own, and of another's now and then, and makes two calls. */
export function generatedProgram(folder, count) {
  const text = Buffer.alloc(count * FUNCTION_BYTES, Buffer.from([0x48, 0x83, 0xc0, 0x01]));
  const strings = Buffer.alloc(count * LITERAL_BYTES);
  const symbols = Buffer.alloc(24 * (count + 1));
  const names = [''];
  for (let i = 0, nameAt = 1; i < count; i++) {
    const mixed = Math.imul(i + 1, 0x9e3779b1) >>> 8;
    let at = i * FUNCTION_BYTES;
    const refer = (opcode, target) => {
      text.set(opcode, at);
      at += opcode.length + 4;
      text.writeInt32LE(target - at, at - 4);
    };
    for (const literal of [i, i % 8 === 0 ? mixed % count : i])
      refer([0x48, 0x8d, 0x3d], text.length + literal * LITERAL_BYTES);
    for (const callee of [i + 1, mixed]) refer([0xe8], (callee % count) * FUNCTION_BYTES);
    text.set([0x0f, 0x1f, 0x00, 0xc3], (i + 1) * FUNCTION_BYTES - 4);
    strings.write(`the message of number ${i}`, i * LITERAL_BYTES);

    names.push(cxx(`library${(i >> 10) % 50}::Component${i >> 4}::operation${i & 15}`, 'PKcm'));
    const entry = 24 * (i + 1);
    symbols.writeUInt32LE(nameAt, entry);
    // A local function in section 1.
    symbols.set([2, 0, 1], entry + 4);
    symbols.writeUInt32LE(TEXT + i * FUNCTION_BYTES, entry + 8);
    symbols.writeUInt32LE(FUNCTION_BYTES, entry + 16);
    nameAt += names.at(-1).length + 1;
  }
  const sections = [
    { name: '.text', type: 1, flags: 6, bytes: text },
    { name: '.rodata', type: 1, flags: 2, bytes: strings },
    { name: '.symtab', type: 2, link: 4, entryBytes: 24, bytes: symbols },
    { name: '.strtab', type: 3, bytes: Buffer.from(`${names.join('\0')}\0`) },
    { name: '.shstrtab', type: 3, bytes: Buffer.from(SECTION_NAMES) },
  ];
  const path = join(folder, `program-${count}.elf`);
  writeFileSync(path, Buffer.concat([headersOf(sections), ...sections.map(({ bytes }) => bytes)]));
  return path;
}

function headersOf(sections) {
  const head = Buffer.alloc(TEXT);
  head.write('\x7fELF\x02\x01\x01', 'latin1');
  // Position-independent, for x86-64, version 1.
  head.set([3, 0, 62, 0, 1], 16);
  head.writeUInt32LE(TEXT, 24);
  head.writeUInt32LE(HEADER_BYTES, 40);
  head.set(
    [HEADER_BYTES, 0, 0, 0, 0, 0, HEADER_BYTES, 0, sections.length + 1, 0, sections.length],
    52,
  );
  let offset = TEXT;
  sections.forEach(({ name, type, flags = 0, link = 0, entryBytes = 0, bytes }, i) => {
    const fields = {
      0: SECTION_NAMES.indexOf(`${name}\0`),
      4: type,
      8: flags,
      16: flags && offset,
      24: offset,
      32: bytes.length,
      40: link,
      56: entryBytes,
    };
    for (const [at, value] of Object.entries(fields))
      head.writeUInt32LE(value, HEADER_BYTES * (i + 2) + Number(at));
    offset += bytes.length;
  });
  return head;
}
