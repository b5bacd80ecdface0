// The command line, beside whichever other tools are installed.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { findOnPath } from '../../scripts/lib/run.mjs';
import { generatedFile } from './generate.mjs';
import { peakMemory, printTable, race, SYMSCOPE } from './measure.mjs';

const tableOf = (file) => [...SYMSCOPE, 'table', file, '--by', 'crate,kind'];
const seconds = (value) => `${value.toFixed(2)} s`;
const ratio = (ours, theirs) => `${(ours / theirs).toFixed(2)}x`;

/** Of each list of names for one tool, the first that is installed. */
function installed(...tools) {
  return tools.map((names) => findOnPath(...names)).filter(Boolean);
}

function comparison([ours, ...others]) {
  return [seconds(ours), ...others.map((other) => `${seconds(other)} (${ratio(ours, other)})`)];
}

export function table({ files, runs }) {
  const tools = installed(['llvm-nm-22', 'llvm-nm'], ['nm'], ['bloaty']);
  const flags = (tool) =>
    tool.endsWith('bloaty') ? ['-d', 'symbols'] : ['-C', '-S', '--size-sort'];
  const rows = files.map((file) => {
    const times = race([tableOf(file), ...tools.map((tool) => [tool, ...flags(tool), file])], runs);
    return [basename(file), ...comparison(times), `${peakMemory(tableOf(file)).toFixed(0)} MB`];
  });
  printTable('symscope table FILE --by crate,kind (in brackets: our time over theirs)', [
    ['file', 'symscope', ...tools.map((tool) => basename(tool)), 'our peak memory'],
    ...rows,
  ]);
}

export function demangle({ files, runs, scratch }) {
  const tools = installed(['llvm-cxxfilt-22', 'llvm-cxxfilt'], ['c++filt']);
  const rows = files.map((file) => {
    const [node, ...args] = [...SYMSCOPE, 'symbols', file, '--format', 'jsonl'];
    const lines = execFileSync(node, args, { maxBuffer: 2 ** 30, encoding: 'utf8' }).trim();
    const names = lines.split('\n').map((line) => JSON.parse(line).name);
    const input = join(scratch, 'names.txt');
    writeFileSync(input, `${names.join('\n')}\n`);
    const times = race([[...SYMSCOPE, 'demangle'], ...tools.map((tool) => [tool])], runs, input);
    return [basename(file), String(names.length), ...comparison(times)];
  });
  printTable("symscope demangle, as a filter over the file's names", [
    ['file', 'names', 'symscope', ...tools.map((tool) => basename(tool))],
    ...rows,
  ]);
}

export function scale({ runs, scratch }) {
  const commands = [260_000, 2_600_000].map((count) => tableOf(generatedFile(scratch, count)));
  const [small, large] = race(commands, runs);
  const [less, more] = commands.map(peakMemory);
  printTable('Ten times the symbols', [
    ['', '260,000', '2,600,000', 'ratio'],
    ['time', seconds(small), seconds(large), ratio(large, small)],
    ['peak memory', `${less.toFixed(0)} MB`, `${more.toFixed(0)} MB`, ratio(more, less)],
  ]);
}

export function diff({ files, runs, scratch }) {
  const builds = [0, 8].map((build) => generatedFile(scratch, 250_000, build));
  const pairs = [
    ['two generated builds of 250,000', ...builds],
    ...files.map((file) => [`${basename(file)} and itself`, file, file]),
  ];
  const rows = pairs.map(([title, older, newer]) => {
    const [both, one] = race([[...SYMSCOPE, 'diff', older, newer], tableOf(newer)], runs);
    return [title, seconds(both), seconds(one), ratio(both, one)];
  });
  printTable('symscope diff, against one load', [['files', 'diff', 'table', 'ratio'], ...rows]);
}
