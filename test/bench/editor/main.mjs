// Usage: node test/bench/editor/main.mjs RUNS FILE...   (measures symscope.vsix as last built)
import { basename } from 'node:path';
import { findOnPath } from '../../../scripts/lib/run.mjs';
import { mainOffline, withVSCode } from '../../../scripts/lib/workbench/standalone.mjs';
import { median, printTable, race } from '../measure.mjs';
import { activation, hovers, largeText } from './host.mjs';
import { installRowClock, panelRound } from './panel.mjs';

const milliseconds = (value) => `${value.toFixed(value < 10 ? 1 : 0)} ms`;

/** Calls `round` several times. Each round gives milliseconds by label; so does the result. */
async function medians(runs, round) {
  const rounds = [];
  for (let index = 0; index < runs; index++) rounds.push(await round(index));
  const labels = Object.keys(rounds[0]);
  return Object.fromEntries(labels.map((label) => [label, median(rounds.map((r) => r[label]))]));
}

function print(title, times, extra = []) {
  const rows = Object.entries(times).map(([label, time]) => [label, milliseconds(time)]);
  printTable(title, [...rows, ...extra]);
}

function againstNm(file, runs, firstRows) {
  const nm = findOnPath('llvm-nm-22', 'llvm-nm');
  if (!nm) return [];
  const theirs = race([[nm, '-C', '-S', '--size-sort', file]], runs)[0] * 1000;
  const ratio = (firstRows / theirs).toFixed(2);
  return [
    [`${basename(nm)} -C -S --size-sort`, milliseconds(theirs)],
    ['first rows over that', `${ratio}x`],
  ];
}

await mainOffline(async () => {
  const [count, ...files] = process.argv.slice(2);
  const runs = Number(count);
  await withVSCode({}, async (code) => {
    print(
      'Extension host, in a new window each time',
      await medians(runs, async () => {
        await code.closeAll();
        await code.reload();
        return { ...(await activation(code)), ...(await hovers(code)) };
      }),
    );
    print('Longest stall of the extension host', await medians(runs, () => largeText(code)));

    installRowClock(code);
    for (const [number, file] of files.entries()) {
      const times = await medians(runs, (run) => panelRound(code, file, `${number}-${run}.bin`));
      print(`The panel of ${basename(file)}`, times, againstNm(file, runs, times['first rows']));
    }
  });
});
