import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { openTable } from '../../src/node/open';
import { summarizeSections } from '../../src/symbols/sizes/sections';
import { FIXTURES } from '../cli/harness';

const FIELDS = [
  ...['name', 'kind', 'address', 'size', 'sizeInferred', 'counted'],
  ...['section', 'binding', 'defined', 'version', 'member'],
];

export function pathOf(fixture) {
  return join(FIXTURES, fixture);
}

/** A copy that a test may change. */
export function bytesOf(fixture) {
  return readFileSync(pathOf(fixture));
}

/** What a user is shown of a fixture's name, an absolute path, or bytes. */
export async function read(input, options = {}) {
  const table = await (typeof input === 'string'
    ? openTable(/^[\w.-]+$/.test(input) ? pathOf(input) : input, options)
    : openTable('input', options, input));
  const rows = Array.from({ length: table.count }, (_, row) => table.record(row, FIELDS));
  const sections = summarizeSections(table);
  return {
    ...table.binary,
    table,
    rows,
    names: rows.map(({ name }) => name),
    all: (name) => rows.filter((row) => row.name === name),
    row: (name) => rows.find((row) => row.name === name),
    section: (name) => sections.find((section) => section.name === name),
  };
}

/** A folder with these files, removed after the test. Gives the way to its paths. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'symscope-binary-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  return (name) => join(folder, name);
}

/** The offset of a section's header in a little-endian, 64-bit ELF file. */
export function sectionHeader(elf, name) {
  const header = (index) => Number(elf.readBigUInt64LE(40)) + 64 * index;
  const names = elf.readUInt32LE(header(elf.readUInt16LE(62)) + 24);
  for (let i = 0; i < elf.readUInt16LE(60); i++) {
    const start = names + elf.readUInt32LE(header(i));
    if (elf.toString('latin1', start, elf.indexOf(0, start)) === name) return header(i);
  }
  throw new Error(`No section ${name}`);
}

/** The offset of a load command in a little-endian, 64-bit Mach-O file. */
export function loadCommand(macho, command) {
  let at = 32;
  while (macho.readUInt32LE(at) !== command) at += macho.readUInt32LE(at + 4);
  return at;
}
