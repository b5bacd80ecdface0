// Timing whole processes.
import { spawnSync } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { devNull } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../../scripts/lib/run.mjs';

export const SYMSCOPE = [process.execPath, join(ROOT, 'dist', 'cli.js')];

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

// With this variable set, Node parses a file of certificates at every start, for any program.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

function once([program, ...args], input = devNull) {
  const stdio = [openSync(input, 'r'), openSync(devNull, 'w'), 'pipe'];
  const start = performance.now();
  const { status, stderr } = spawnSync(program, args, { stdio, env, encoding: 'utf8' });
  const seconds = (performance.now() - start) / 1000;
  stdio.slice(0, 2).forEach((descriptor) => closeSync(descriptor));
  if (status !== 0) throw new Error(`${[program, ...args].join(' ')} failed: ${stderr}`);
  return { seconds, stderr };
}

/** Median seconds of each command. They take turns, so that a busy moment touches them alike. */
export function race(commands, runs, input) {
  const rounds = Array.from({ length: runs }, () => commands.map((c) => once(c, input).seconds));
  return commands.map((_, index) => median(rounds.map((round) => round[index])));
}

/** Peak resident megabytes of a Symscope command. */
export function peakMemory([node, ...args]) {
  const { stderr } = once([node, '--import', import.meta.resolve('./report-memory.mjs'), ...args]);
  return (Number(stderr.trim().split('\n').at(-1)) * 1024) / 1e6;
}

export function printTable(title, rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell, column) => cell[column === 0 ? 'padEnd' : 'padStart'](widths[column]);
  console.log(`\n${title}\n${rows.map((row) => `  ${row.map(pad).join('   ')}`).join('\n')}`);
}
