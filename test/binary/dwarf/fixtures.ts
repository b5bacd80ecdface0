import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { ElfFile } from '../../../src/binary/elf/headers';
import { memorySource } from '../../../src/binary/io/source';
import { openTable } from '../../../src/node/open';

export function fixturePath(name) {
  return fileURLToPath(new URL(`../../fixtures/dwarf/${name}`, import.meta.url));
}

/** The place of the first line of a fixture's source that holds `text`. */
export function at(file, text) {
  const lines = readFileSync(fixturePath(`src/${file}`), 'utf8').split('\n');
  const index = lines.findIndex((line) => line.includes(text));
  expect(index, `${text} in ${file}`).not.toBe(-1);
  return `/fixtures/${file}:${index + 1}`;
}

export function open(name, options = {}) {
  return openTable(fixturePath(`bin/${name}`), options);
}

/** Opens a copy of an ELF fixture after `edit` has changed the bytes of one section. */
export function openEdited(name, sectionName, edit) {
  const bytes = readFileSync(fixturePath(`bin/${name}`));
  const { offset, size } = new ElfFile(memorySource(bytes)).sectionNamed(sectionName);
  edit(bytes.subarray(offset, offset + size), bytes);
  return openTable(name, {}, bytes);
}

export function rowOf(table, name) {
  return table.all().find((row) => table.value('name', row) === name);
}

/** `[name, place]` for each row that has a line, after checking that a jump leads there too. */
export async function placesOf(table, member = undefined) {
  await table.loadSource();
  const places = [];
  for (const row of table.all()) {
    if (member && table.value('member', row) !== member) continue;
    const { name, file, line } = table.record(row, ['name', 'file', 'line']);
    const jump = await table.sourceOf(row);
    expect(jump.line ?? null, name).toBe(line);
    if (line === null) continue;
    expect(jump.file, name).toBe(file);
    places.push([name, `${file}:${line}`]);
  }
  return places;
}
