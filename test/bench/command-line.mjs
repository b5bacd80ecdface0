// The command line, beside whichever other tools are installed.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { findOnPath } from '../../scripts/lib/run.mjs';
import { generatedFile } from './generate.mjs';
import { generatedProgram } from './generate-program.mjs';
import { peakMemory, printTable, race, SYMSCOPE } from './measure.mjs';

const NM_FLAGS = ['-C', '-S', '--size-sort'];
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
  const flags = (tool) => (tool.endsWith('bloaty') ? ['-d', 'symbols'] : NM_FLAGS);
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
  printGrowth('Ten times the symbols', ['260,000', '2,600,000'], commands, runs);
}

function printGrowth(title, counts, commands, runs) {
  const [small, large] = race(commands, runs);
  const [less, more] = commands.map(peakMemory);
  printTable(title, [
    ['', ...counts, 'ratio'],
    ['time', seconds(small), seconds(large), ratio(large, small)],
    ['peak memory', `${less.toFixed(0)} MB`, `${more.toFixed(0)} MB`, ratio(more, less)],
  ]);
}

/** One command on each file, beside llvm-nm. */
function printBesideNm(title, files, commandOf, runs) {
  const tools = installed(['llvm-nm-22', 'llvm-nm']);
  const rows = files.map((file) => {
    const command = commandOf(file);
    const times = race([command, ...tools.map((tool) => [tool, ...NM_FLAGS, file])], runs);
    return [basename(file), ...comparison(times), `${peakMemory(command).toFixed(0)} MB`];
  });
  printTable(`${title} (in brackets: our time over theirs)`, [
    ['file', 'symscope', ...tools.map((tool) => basename(tool)), 'our peak memory'],
    ...rows,
  ]);
}

export function size({ files, runs, scratch }) {
  const sizeOf = (file) => [...SYMSCOPE, 'size', file];
  printBesideNm('symscope size FILE', files, sizeOf, runs);
  const commands = [100_000, 1_000_000].map((count) => sizeOf(generatedProgram(scratch, count)));
  printGrowth(
    'symscope size, at ten times the functions',
    ['100,000', '1,000,000'],
    commands,
    runs,
  );
}

export function why({ files, runs }) {
  const whyOf = (file) => {
    const [node, ...args] = [...SYMSCOPE, 'symbols', file, '--where', 'kind:function'];
    const first = ['--limit', '1', '--format', 'jsonl'];
    const { address } = JSON.parse(execFileSync(node, [...args, ...first], { encoding: 'utf8' }));
    return [...SYMSCOPE, 'why', file, `address:${address}`];
  };
  printBesideNm('symscope why FILE, on its largest function', files, whyOf, runs);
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
