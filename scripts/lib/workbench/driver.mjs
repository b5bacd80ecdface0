// This end of driver-extension.mjs: JSON lines over a socket in the run's private folder.
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const MANIFEST = {
  name: 'driver',
  publisher: 'symscope-test',
  version: '1.0.0',
  engines: { vscode: '^1.82.0' },
  main: 'main.js',
  activationEvents: ['onStartupFinished'],
  capabilities: { untrustedWorkspaces: { supported: true } },
};

export async function addDriver(extensions) {
  const folder = join(extensions, `${MANIFEST.publisher}.${MANIFEST.name}-${MANIFEST.version}`);
  await build({
    entryPoints: [fileURLToPath(new URL('driver-extension.mjs', import.meta.url))],
    outfile: join(folder, MANIFEST.main),
    bundle: true,
    platform: 'node',
    external: ['vscode'],
  });
  writeFileSync(join(folder, 'package.json'), JSON.stringify(MANIFEST));
}

export class Driver {
  #server = createServer((socket) => this.#accept(socket));
  #pending = new Map();
  #socket;
  #lastId = 0;

  constructor(socketPath) {
    this.socketPath = socketPath;
    this.#server.listen(socketPath);
  }

  /** Resolves when the next extension host has started. */
  nextConnection() {
    return once(this.#server, 'connection');
  }

  call(action, args) {
    const id = ++this.#lastId;
    this.#socket.write(`${JSON.stringify({ id, source: String(action), args })}\n`);
    return new Promise((resolve, reject) => this.#pending.set(id, { resolve, reject }));
  }

  close() {
    this.#socket?.destroy();
    this.#server.close();
  }

  #accept(socket) {
    this.#socket = socket;
    createInterface({ input: socket })
      // A reload or shutdown resets the connection.
      .on('error', () => socket.destroy())
      .on('line', (line) => {
        const { id, value, error } = JSON.parse(line);
        const { resolve, reject } = this.#pending.get(id);
        this.#pending.delete(id);
        if (error === undefined) resolve(value);
        else reject(new Error(`in the extension host: ${error}`));
      });
  }
}
