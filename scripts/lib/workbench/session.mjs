// The processes and folders behind one VS Code window.
import { cpSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installExtension, startHost } from '../host.mjs';
import { writeSettings } from '../profile.mjs';
import { VSIX } from '../vsix.mjs';
import { openBrowser } from './page.mjs';
import { addDriver, Driver } from './driver.mjs';

const SETTINGS = {
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.reduceMotion': 'on',
  'workbench.tips.enabled': false,
  'editor.cursorBlinking': 'solid',
  'editor.minimap.enabled': false,
  'files.autoSave': 'off',
  'git.enabled': false,
  // Terminal text is then in the DOM.
  'terminal.integrated.gpuAcceleration': 'off',
  'terminal.integrated.profiles.linux': { sh: { path: '/bin/sh' } },
  'terminal.integrated.defaultProfile.linux': 'sh',
};

/** Installs the .vsix and the driver in `profile`. Returns the folder for `Session.start`. */
export async function prepareExtensions(profile) {
  const extensions = join(profile, 'extensions');
  // First, because VS Code lists an extensions folder only until it has written an index there.
  await addDriver(extensions);
  installExtension(profile, VSIX);
  return extensions;
}

export class Session {
  home = mkdtempSync(join(tmpdir(), 'symscope-'));
  workspace = join(this.home, 'workspace');
  driver = new Driver(join(this.home, 'driver.sock'));
  host;
  browser;
  page;

  constructor() {
    mkdirSync(this.workspace);
  }

  /** Starts the host and the browser, and leaves the page blank. */
  async start({ extensions, settings = {}, trusted = true, hostArguments = [], ...screen }) {
    writeSettings(this.home, { ...SETTINGS, ...settings });
    cpSync(extensions, join(this.home, 'extensions'), { recursive: true });
    this.host = await startHost(this.home, {
      args: [
        ...['--auth', 'none'],
        // Compression dominates the time of large messages.
        ...['--vscode-option', 'disable-websocket-compression'],
        ...(trusted ? ['--disable-workspace-trust'] : []),
        ...hostArguments,
      ],
      env: { HOME: this.home, TMPDIR: this.home, SYMSCOPE_DRIVER_SOCKET: this.driver.socketPath },
    });
    ({ browser: this.browser, page: this.page } = await openBrowser(this.home, screen));
  }

  address(query = {}) {
    return `${this.host.origin}/?${new URLSearchParams({ folder: this.workspace, ...query })}`;
  }

  async stop() {
    await this.browser?.close();
    await this.host?.stop();
    this.driver.close();
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }
}
