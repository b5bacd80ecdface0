// Saves the bytecode that each command needs beside its bundle, for src/cli/code-cache.ts.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { appendFileSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './run.mjs';

const SAMPLE = 'media/sample/weather.elf';
const NAMES = [
  '_ZNSt6vectorIiSaIiEE9push_backERKi',
  '_ZZN1a1bIJRA3_KcPFviELi1EEEEDTcl1cspfp_EEDpOT_ENKUlvE_clEv',
  '_ZNK12_GLOBAL__N_11aB5cxx111bILb1EJdEEcvbEv.cold',
  '_ZN1aIM1bFvvEEC2EOSt4pairIPKS0_RSsE',
  '_ZThn8_N1aD0Ev',
  '_ZGVZN1aplERKS_E1b',
  '_ZTV1a',
  '_GLOBAL__sub_I_main.cc',
  '__func__.0',
  'sha256_init',
  '_ZN4core3ptr13drop_in_place17h0123456789abcdefE',
  '_RINvNtCs1234_4core3mem4swapjECs5678_3app',
];

/**
 * A typical use of each command. Only the functions that it runs are saved: reading the bytecode of
 * a whole bundle takes nearly as long as compiling what is needed.
 */
const WARM_UPS = {
  demangle: { args: [], input: NAMES.join('\n') },
  size: { args: [SAMPLE] },
  symbols: { args: [SAMPLE] },
  table: { args: [SAMPLE, '--by', 'crate,kind'] },
  sections: { args: [SAMPLE] },
  diff: { args: ['media/sample/weather-before.elf', SAMPLE] },
  why: { args: [SAMPLE, 'kind:function'] },
  check: { args: [SAMPLE] },
};

export function writeCodeCaches(outdir, commands = Object.keys(WARM_UPS)) {
  for (const command of commands) {
    const { args, input } = WARM_UPS[command];
    const path = join(outdir, 'commands', `${command}.js`);
    const hash = createHash('sha256').update(readFileSync(path)).digest('hex');
    appendFileSync(path, `//${hash}`);
    rmSync(`${path}.cache`, { force: true });
    const saver = ['--import', new URL('save-bytecode.mjs', import.meta.url).href];
    const { status, stderr } = spawnSync(
      process.execPath,
      [...saver, join(outdir, 'cli.js'), command, ...args],
      { cwd: ROOT, input, encoding: 'utf8' },
    );
    if (status !== 0) throw new Error(`the warm-up of "${command}" failed: ${stderr}`);
  }
}
