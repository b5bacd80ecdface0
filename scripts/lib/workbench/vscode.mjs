// A real VS Code with the .vsix installed, for tests, benchmarks and screenshots.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { ROOT } from '../run.mjs';
import { Session } from './session.mjs';

const THEMES = {
  dark: { name: 'Default Dark Modern', className: 'vs-dark' },
  light: { name: 'Default Light Modern', className: 'vs' },
  'high-contrast': { name: 'Default High Contrast', className: 'hc-black' },
  'high-contrast-light': { name: 'Default High Contrast Light', className: 'hc-light' },
};

const PATIENCE_MS = 90_000;

/** Retries `action` until it returns something truthy without throwing. */
export async function until(action) {
  const deadline = performance.now() + PATIENCE_MS;
  for (let cause; ; await delay(100)) {
    try {
      const value = await action();
      if (value) return value;
    } catch (error) {
      cause = error;
    }
    if (performance.now() > deadline) throw new Error(`still waiting for ${action}`, { cause });
  }
}

export class VSCode {
  #session;

  get page() {
    return this.#session?.page;
  }

  async start({ files = {}, settings = {}, ...options }) {
    this.#session = new Session();
    for (const [name, content] of Object.entries(files)) this.write(name, content);
    await this.#session.start({
      ...options,
      settings: { 'security.workspace.trust.startupPrompt': 'never', ...settings },
    });
    await this.#load(() => this.page.goto(this.#session.address()));
  }

  stop() {
    return this.#session?.stop();
  }

  /** Reloads the window, as "Developer: Reload Window" does. */
  reload() {
    // The old host may be gone before it answers.
    return this.#load(() => void this.command('workbench.action.reloadWindow').catch(() => {}));
  }

  async #load(navigate) {
    await Promise.all([this.#session.driver.nextConnection(), navigate()]);
    await until(() =>
      this.host((vscode) => vscode.extensions.getExtension('symscope.symscope').isActive),
    );
  }

  /** The absolute path of a file in the workspace. An absolute path stays as it is. */
  path(name) {
    return resolve(this.#session.workspace, name);
  }

  write(name, content) {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), content);
  }

  /**
   * Runs `action(vscode, ...args)` in the extension host. It is sent as text, so it sees none of
   * the test's variables; arguments and the result travel as JSON.
   */
  host(action, ...args) {
    return this.#session.driver.call(action, args);
  }

  /** Runs a command by its id, and waits for it to end. */
  command(id, ...args) {
    return this.host((vscode, ...call) => vscode.commands.executeCommand(...call), id, ...args);
  }

  /** Picks a command in the Command Palette, as a user does. */
  async palette(title) {
    await this.command('workbench.action.quickOpen', `>${title}`);
    await this.pick(title);
  }

  /** Clicks the row of the open quick pick that holds `text`. */
  pick(text) {
    return this.page
      .locator('.quick-input-list .monaco-list-row', { hasText: text })
      .first()
      .click();
  }

  /** Opens a file in its default editor, or in `editor` (`default` is the text editor). */
  open(name, editor) {
    return this.host(
      async (vscode, path, editor) => {
        const uri = vscode.Uri.file(path);
        const call = editor ? ['vscode.openWith', uri, editor] : ['vscode.open', uri];
        await vscode.commands.executeCommand(...call, { preview: false });
      },
      this.path(name),
      editor,
    );
  }

  /** Opens a file in the symbol table, and returns `panel()`. */
  async openPanel(name) {
    await this.open(name, 'symscope.symbolTable');
    return this.panel();
  }

  /** The page inside the webview that is showing, or inside one of several, oldest first. */
  panel(index) {
    return panelIn(this.page, index);
  }

  /** Closes every editor, notification and quick pick, and drops unsaved changes. */
  async closeAll() {
    await this.host(async (vscode) => {
      const run = vscode.commands.executeCommand;
      await run('workbench.action.closeQuickOpen');
      for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
        await vscode.window.showTextDocument(document);
        await run('workbench.action.revertAndCloseActiveEditor');
      }
      await run('workbench.action.closeAllEditors');
      await run('notifications.clearAll');
      // A file reopens in the view that it was left in, which one run must not leave to the next.
      await run('symscope.clearHistory');
    });
  }

  /** The notifications that are showing, or those that hold `text`. */
  notification(text) {
    return this.page.locator('.notification-list-item', { hasText: text });
  }

  /** The browser's real clipboard. Poll it: `expect.poll(() => code.clipboard())`. */
  async clipboard() {
    await this.#regainFocus();
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  async setClipboard(text) {
    await this.#regainFocus();
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), text);
  }

  /** The clipboard needs the focus, which the page loses when a focused webview is closed. */
  #regainFocus() {
    return this.page.evaluate(() => document.hasFocus() || window.focus());
  }

  /** Changes a user setting. Without a value, resets it. */
  setSetting(key, value) {
    return this.host(
      (vscode, key, value) =>
        vscode.workspace.getConfiguration().update(key, value ?? undefined, true),
      key,
      value,
    );
  }

  async setTheme(theme) {
    await this.setSetting('workbench.colorTheme', THEMES[theme].name);
    await this.page.locator(`.monaco-workbench.${THEMES[theme].className}`).waitFor();
  }

  /** Saves the window as test-results/NAME.png, and returns that path. */
  async screenshot(name) {
    const path = join(ROOT, 'test-results', `${name.replace(/[^\w.-]+/g, '-').slice(0, 100)}.png`);
    await this.page.screenshot({ path, animations: 'disabled' });
    return path;
  }
}

export function panelIn(page, index) {
  const frames = page.locator('iframe.webview.ready:visible');
  return (index === undefined ? frames : frames.nth(index))
    .contentFrame()
    .frameLocator('#active-frame');
}
