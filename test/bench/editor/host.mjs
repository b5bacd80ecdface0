// What the extension costs the extension host, which all extensions share.
import { until } from '../../../scripts/lib/workbench/vscode.mjs';
import { cxx } from '../../support/make-elf.mjs';

const HOVERS = 200;
const LARGE_TEXT_LINES = 50_000;
const PARAMETERS = 'RKSt6vectorIiSaIiEESt10unique_ptrIcSt14default_deleteIcEEb';

function logLines(count) {
  return Array.from(
    { length: count },
    (_, i) => `#${i} at ${cxx(`library${i % 50}::Component${i}::run`, PARAMETERS)}+0x1c`,
  );
}

/** Waits until the host's process, workers included, uses under a tenth of a core. */
export function hostIsIdle(code) {
  return until(() =>
    code.host(async () => {
      const before = process.cpuUsage();
      await new Promise((resolve) => setTimeout(resolve, 500));
      const { user, system } = process.cpuUsage(before);
      return user + system < 50_000;
    }),
  );
}

/** The longest gap between the ticks of a 1 ms timer in the host, while `action` runs. */
export async function longestStall(code, action) {
  await code.host(() => {
    const watch = (globalThis.stallWatch = { last: performance.now(), longest: 0 });
    watch.timer = setInterval(() => {
      watch.longest = Math.max(watch.longest, performance.now() - watch.last);
      watch.last = performance.now();
    }, 1);
  });
  await action();
  return code.host(() => {
    const { timer, last, longest } = globalThis.stallWatch;
    clearInterval(timer);
    return Math.max(longest, performance.now() - last);
  });
}

const STARTED = /^\| (\S+) +\| \w+ +\| (\d+) +\| (\d+) +\| (\d+) +\| onStartupFinished /gm;

/** Loading the code and calling `activate`, from the report of "Developer: Startup Performance". */
export async function activation(code) {
  await code.command('perfview.show');
  const batch = await until(async () => {
    const report = await code.host((vscode) => vscode.window.activeTextEditor.document.getText());
    const rows = [...report.matchAll(STARTED)].map(([, id, ...times]) => [id, times.map(Number)]);
    return rows.some(([id]) => id === 'symscope.symscope') && new Map(rows);
  });
  await code.closeAll();
  const [load, call, finish] = batch.get('symscope.symscope');
  // The clocks of one batch start together, and its extensions then load one after the other.
  const waited = Math.max(0, ...[...batch.values()].map(([time]) => time).filter((t) => t < load));
  return {
    activation: load - waited + call + finish,
    'with the wait for other extensions': load + call + finish,
  };
}

/** The time for which the host's event loop is busy, so VS Code's own messages are included. */
export async function hovers(code) {
  code.write('hovers.txt', logLines(HOVERS).join('\n'));
  await code.open('hovers.txt');
  await hostIsIdle(code);
  const times = await code.host(async (vscode) => {
    const { uri, lineCount } = vscode.window.activeTextEditor.document;
    const times = [];
    for (let line = 0; line < lineCount; line++) {
      const before = performance.eventLoopUtilization();
      const at = new vscode.Position(line, 20);
      const found = await vscode.commands.executeCommand('vscode.executeHoverProvider', uri, at);
      times.push(performance.eventLoopUtilization(before).active);
      if (found.length === 0) throw new Error(`no hover on line ${line}`);
    }
    return times;
  });
  return {
    'first hover': times[0],
    [`hover, mean of ${HOVERS}`]: times.reduce((sum, time) => sum + time) / times.length,
  };
}

const activeText = (vscode) => vscode.window.activeTextEditor.document.getText().slice(0, 100);

/** Each command, and how to read the start of its result. */
const RESULTS = {
  copyDemangled: async (vscode) => (await vscode.env.clipboard.readText()).slice(0, 100),
  openDemangledCopy: activeText,
  demangleSelection: activeText,
};

export async function largeText(code) {
  const stalls = {};
  for (const [shape, separator] of [
    ['lines', '\n'],
    ['one line', ' '],
  ]) {
    const text = logLines(LARGE_TEXT_LINES).join(separator);
    const name = `${Date.now()}.txt`;
    code.write(name, text);
    for (const [command, result] of Object.entries(RESULTS)) {
      await code.closeAll();
      await code.open(name);
      await code.host((vscode) => {
        const editor = vscode.window.activeTextEditor;
        editor.selection = new vscode.Selection(0, 0, editor.document.lineCount, 0);
      });
      await hostIsIdle(code);
      const label = `${command}, ${(text.length / 1e6).toFixed(0)} MB in ${shape}`;
      stalls[label] = await longestStall(code, () => code.command(`symscope.${command}`));
      await until(async () => (await code.host(result)).includes('library0::Component0::run('));
    }
    await code.closeAll();
  }
  return stalls;
}
