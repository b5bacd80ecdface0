// The time from a user's action to the frame that shows its result.
import { realpathSync, symlinkSync } from 'node:fs';
import { until } from '../../../scripts/lib/workbench/vscode.mjs';
import { hostIsIdle, longestStall } from './host.mjs';

let drawnAt = 0;

/** In a webview: logs the time at which each frame ends that brings a table or treemap up to date. */
function logDrawing() {
  let wasCurrent = false;
  const check = () => {
    const isCurrent = document.querySelector('[data-main][aria-busy="false"]') !== null;
    if (isCurrent && !wasCurrent) {
      requestAnimationFrame(() => setTimeout(() => console.debug(`drawn ${Date.now()}`)));
    }
    wasCurrent = isCurrent;
  };
  const changes = { subtree: true, childList: true, attributeFilter: ['aria-busy'] };
  new MutationObserver(check).observe(document, changes);
  check();
}

/** The webviews report through the console, because polling them would slow them down. */
export function installRowClock({ page }) {
  // A frame may be gone again before the script reaches it.
  page.on('framenavigated', (frame) => frame.evaluate(logDrawing).catch(() => {}));
  page.on('console', (message) => {
    drawnAt = Number(/^drawn (\d+)$/.exec(message.text())?.[1] ?? drawnAt);
  });
}

function timeUntilDrawn(start) {
  return until(() => drawnAt > start && drawnAt - start);
}

/** Times the last click or key press of `action`, which starts when the worker is idle. */
async function timeInput(code, action) {
  const bodies = [code.page.locator('body'), code.panel().locator('body')];
  for (const body of bodies) {
    await body.evaluate(() => {
      window.noteInput ??= ({ timeStamp }) => {
        window.inputAt = Date.now() - (performance.now() - timeStamp);
      };
      for (const type of ['click', 'keydown']) addEventListener(type, window.noteInput, true);
    });
  }
  await hostIsIdle(code);
  await action();
  const inputs = await Promise.all(bodies.map((body) => body.evaluate(() => window.inputAt ?? 0)));
  return timeUntilDrawn(Math.max(...inputs));
}

/** Opens `file` under a new `name`, so that no remembered view applies, and works the panel. */
export async function panelRound(code, file, name) {
  const times = {};
  symlinkSync(realpathSync(file), code.path(name));
  await code.closeAll();
  await hostIsIdle(code);
  times['longest host stall while loading'] = await longestStall(code, async () => {
    const start = await code.host(async (vscode, path) => {
      const start = Date.now();
      await vscode.commands.executeCommand('symscope.openSymbolTable', vscode.Uri.file(path));
      return start;
    }, code.path(name));
    times['first rows'] = await timeUntilDrawn(start);
  });

  const panel = code.panel();
  await panel.locator('.count', { hasText: 'shipped' }).waitFor();
  const keys = panel.getByRole('group', { name: 'Group by', exact: true });
  const remove = keys.getByRole('button', { name: /^Remove/ });
  const sortBy = (name) => panel.getByRole('columnheader').getByRole('button', { name });
  const time = async (label, action) => (times[label] = await timeInput(code, action));

  while ((await remove.count()) > 0) await remove.first().click();
  await time('sort all rows by name', () => sortBy(/^Name/).click());
  await time('sort all rows by size', () => sortBy(/^Size/).click());
  const filter = panel.getByRole('combobox', { name: 'Filter' });
  await time('first filter keystroke', () => filter.press('q'));
  await time('second filter keystroke', () => filter.press('u'));
  await filter.fill('');
  await filter.blur();
  await keys.getByRole('button', { name: 'Add a Field' }).click();
  await code.page.locator('.quick-input-box input').fill('namespace');
  await code.page.locator('.quick-input-list .focused', { hasText: /^namespace/ }).waitFor();
  await time('group by namespace', () => code.page.keyboard.press('Enter'));
  await time('draw the treemap', () => panel.getByText('Treemap', { exact: true }).click());
  return times;
}
