// A real VS Code from npm alone: code-server, which has a Node extension host and shows its
// workbench in a browser.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { cached, unpack } from './cache.mjs';
import { profileArguments } from './profile.mjs';
import { findOnPath, run } from './run.mjs';

const CODE_SERVER = '4.139.1';
/** Its major version must be the one that code-server asks for. */
const NODE = '24.24.0';

/**
 * Which VS Code to use: the user's own `code`, this `host`, which needs Linux, or a `download` of
 * the desktop one.
 */
export function chooseVSCode({ platform, hasCode = false, wantsBrowser = false }) {
  if (hasCode && !wantsBrowser) return 'code';
  return platform === 'linux' || wantsBrowser ? 'host' : 'download';
}

/** The host's folder. The first call on a machine installs it. */
export function ensureHost() {
  return cached(`code-server-${CODE_SERVER}-node-${NODE}-${process.arch}`, install);
}

function install(folder) {
  if (process.platform !== 'linux') throw new Error('VS Code in a browser needs Linux');
  for (const name of ['npm', 'tar', 'python3', 'make', 'g++']) {
    if (!findOnPath(name)) throw new Error(`installing the VS Code host needs ${name} on PATH`);
  }
  const node = join(folder, 'node');
  const server = join(folder, 'code-server');
  const vscode = join(server, 'lib', 'vscode');
  unpack(`node-linux-${process.arch}@${NODE}`, node);
  unpack(`code-server@${CODE_SERVER}`, server);

  const env = {
    ...process.env,
    PATH: join(node, 'bin') + delimiter + process.env.PATH,
    npm_package_config_node_gyp_nodedir: node,
    JOBS: 'max',
  };
  const npm = (cwd, ...args) => run(['npm', ...args, '--loglevel=error'], { cwd, env });
  // Each tree is pinned by its own shrinkwrap. Install hooks would download binaries from
  // elsewhere, and the shrinkwrap of lib/vscode leaves out a peer.
  for (const tree of [server, vscode, join(vscode, 'extensions')]) {
    npm(
      tree,
      'ci',
      '--omit=dev',
      '--ignore-scripts',
      '--legacy-peer-deps',
      '--no-audit',
      '--no-fund',
    );
  }
  // The other native modules come prebuilt.
  const compiled = ['@vscode/spdlog', '@vscode/native-watchdog'];
  npm(vscode, 'rebuild', ...compiled);
  // Copilot wants the network.
  rmSync(join(vscode, 'extensions', 'copilot'), { recursive: true, force: true });

  const loads = [...compiled, 'node-pty', '@parcel/watcher'].map((name) => `require('${name}');`);
  const check = `${loads.join('')} require('@vscode/spdlog').setFlushOn(0);`;
  run([join(node, 'bin', 'node'), '--input-type=commonjs', '-e', check], { cwd: vscode });
}

/** The command and environment that run the host with all its state inside `profile`. */
function invocation(profile) {
  const host = ensureHost();
  return {
    command: [
      join(host, 'node', 'bin', 'node'),
      join(host, 'code-server', 'out', 'node', 'entry.js'),
      ...['--config', join(profile, 'code-server.yaml')],
      ...profileArguments(profile),
      '--disable-telemetry',
      '--disable-update-check',
    ],
    env: {
      ...process.env,
      EXTENSIONS_GALLERY: '{}',
      XDG_DATA_HOME: profile,
      // Inherited from a terminal of VS Code, this would send the command to that window.
      VSCODE_IPC_HOOK_CLI: undefined,
    },
  };
}

export function installExtension(profile, vsix) {
  const { command, env } = invocation(profile);
  run([...command, '--install-extension', vsix, '--force'], {
    env,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}

/** Starts the host on a free loopback port. */
export async function startHost(profile, { args, env: extraEnv }) {
  const { command, env } = invocation(profile);
  const server = spawn(
    command[0],
    [...command.slice(1), '--bind-addr', '127.0.0.1:0', '--disable-proxy', ...args],
    // In a process group of its own, so that its children can be stopped with it.
    { env: { ...env, ...extraEnv }, detached: true, stdio: ['ignore', 'pipe', 'pipe'] },
  );
  const exited = once(server, 'exit');
  const kill = () => {
    try {
      process.kill(-server.pid, 'SIGKILL');
    } catch (error) {
      if (error.code !== 'ESRCH') throw error;
    }
  };
  process.once('exit', kill);

  let log = '';
  const origin = await new Promise((resolve, reject) => {
    for (const stream of [server.stdout, server.stderr]) {
      stream.on('data', (chunk) => {
        const match = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec((log += chunk));
        if (match) resolve(match[1]);
      });
    }
    exited.then(() => reject(new Error(`the VS Code host did not start:\n${log}`)), reject);
  });
  return {
    origin,
    exited,
    log: () => log,
    /** How the workbench names a file of the host's machine. */
    uriOf: (path) => `vscode-remote://${new URL(origin).host}${pathToFileURL(path).pathname}`,
    async stop() {
      process.off('exit', kill);
      kill();
      await exited;
    },
  };
}
