// The processes and folders behind one test file's VS Code.
import { cpSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inject } from 'vitest';
import { startHost } from '../../../scripts/lib/host.mjs';
import { writeSettings } from '../../../scripts/lib/profile.mjs';
import { openBrowser } from './browser';
import { Driver } from './driver';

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

export class Session {
  private readonly home = mkdtempSync(join(tmpdir(), 'symscope-'));
  readonly workspace = join(this.home, 'workspace');
  readonly driver = new Driver(join(this.home, 'driver.sock'));
  host;
  browser;
  page;

  constructor() {
    mkdirSync(this.workspace);
  }

  /** Starts the host and the browser, and leaves the page blank. */
  async start({ settings = {}, viewport = undefined, trusted = true, hostArguments = [] }) {
    writeSettings(this.home, { ...SETTINGS, ...settings });
    cpSync(inject('extensions'), join(this.home, 'extensions'), { recursive: true });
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
    ({ browser: this.browser, page: this.page } = await openBrowser(this.home, viewport));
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
