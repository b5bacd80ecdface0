// From a result to its row, or to its source.
import { setTimeout as delay } from 'node:timers/promises';
import * as vscode from 'vscode';
import type { Definition } from '../../protocol';
import { type TableClient, WorkerError } from '../../worker';
import type { Panels } from '../panel';
import { fileSpec } from '../panel/files';
import { goToSource } from '../source';
import { inert, withWorker } from './worker';

const POLL_MS = 100;
/** For a panel to read its file. If that fails, the panel says why. */
const PATIENCE_MS = 30_000;

export class Opener {
  constructor(
    private readonly script: string,
    private readonly panels: Panels,
  ) {}

  async row(definition: Definition): Promise<void> {
    const { file, member, slice, name } = definition;
    const uri = vscode.Uri.file(file);
    await vscode.commands.executeCommand('symscope.openSymbolTable', uri);
    if (slice)
      return void vscode.window.showInformationMessage(
        inert(`The definition is in the ${slice} slice.`),
      );
    const reveal = async (row: number): Promise<void> => {
      await vscode.commands.executeCommand('symscope.revealSymbol', uri.toString(), row);
    };
    for (const end = Date.now() + PATIENCE_MS; Date.now() < end; await delay(POLL_MS)) {
      const found = (await this.panels.find(name)).find((each) => each.uri.fsPath === uri.fsPath);
      if (!found) continue;
      // A panel finds the first row of a name, and several members may have one.
      return member === null
        ? reveal(found.row)
        : this.withRow(definition, (_, row) => reveal(row));
    }
  }

  source(definition: Definition): Promise<void> {
    const uri = vscode.Uri.file(definition.file);
    return this.withRow(definition, (client, row) =>
      goToSource({ uri, client }, { baseline: null, row }),
    );
  }

  private async withRow(
    { file: path, member, slice, name, version }: Definition,
    use: (client: TableClient, row: number) => Promise<void>,
  ): Promise<void> {
    const file = { ...(await fileSpec(vscode.Uri.file(path))), arch: slice ?? undefined };
    const fail = (cause: string): void =>
      void vscode.window.showErrorMessage(inert(`${path}: ${cause}`));
    try {
      await withWorker(this.script, async (client) => {
        await client.request('open', { file, print: {} });
        const row = await client.request('rowOfDefinition', { member, name, version });
        return row === null ? fail('it no longer has this definition') : use(client, row);
      });
    } catch (error) {
      if (!(error instanceof WorkerError)) throw error;
      fail(error.message);
    }
  }
}
