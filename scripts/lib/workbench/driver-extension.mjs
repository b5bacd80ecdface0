// An extension, never shipped, that runs the driver's functions inside the extension host.
import { connect } from 'node:net';
import { createInterface } from 'node:readline';
import * as vscode from 'vscode';

export function activate(context) {
  const socket = connect(process.env.SYMSCOPE_DRIVER_SOCKET);
  context.subscriptions.push({ dispose: () => socket.destroy() });
  createInterface({ input: socket }).on('line', async (line) => {
    const { id, source, args } = JSON.parse(line);
    let reply;
    try {
      const value = await new Function(`return (${source})`)()(vscode, ...args);
      reply = JSON.stringify({ id, value });
    } catch (error) {
      reply = JSON.stringify({ id, error: error?.stack ?? String(error) });
    }
    socket.write(`${reply}\n`);
  });
}
