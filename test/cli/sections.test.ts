import { expect, test } from 'vitest';
import { buildCli } from './harness';

const { run, json } = await buildCli();
const FIRMWARE = '../firmware/cortex-m-ram/fw.elf';

test('sections gives each place after the amounts', () => {
  const row = json('sections', FIRMWARE).find(({ section }) => section === '.data');
  expect(Object.entries(row).slice(-4)).toEqual([
    ['remainder', 0],
    ['address', '0x20000fa4'],
    ['loadAddress', '0x8001f52'],
    ['region', 'RAM'],
  ]);
});

test('sections gives flash for firmware alone, and marks an estimate', () => {
  expect(run('sections', FIRMWARE, '--bytes').stdout).toContain(
    'Flash: 8022 B. RAM: 5072 B. The regions are those of fw.map.',
  );
  expect(run('sections', 'firmware.elf').stdout).toContain('The regions are an estimate');
  const { stdout } = run('sections', 'shapes.elf');
  expect(stdout).toContain('Writable memory (RAM)');
  expect(stdout).not.toMatch(/flash/i);
});
