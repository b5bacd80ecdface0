// From a result to its row, or to its source.
import * as vscode from 'vscode';
import type { Definition } from '../../protocol';
import { type TableClient, WorkerError } from '../../worker';
import type { Panels } from '../panel';
import { fileSpec } from '../panel/files';
import { goToSource } from '../source';
import { tellingFailure, withWorker } from './worker';

export class Opener {
  constructor(
    private readonly script: string,
    private readonly panels: Panels,
  ) {}

  row(definition: Definition): Promise<void> {
    return tellingFailure(definition.file, async () => {
      const panel = await this.panels.provider.show(vscode.Uri.file(definition.file));
      if (!panel) return;
      const { table } = panel;
      await table.settled;
      const { slice } = definition;
      // The panel says why a file does not open.
      if (!table.status.file) return;
      if (slice && slice !== table.status.file.architecture) await table.choose({ arch: slice });
      panel.post({ type: 'reveal', row: await rowOf(definition, table.client) });
    });
  }

  /** It opens no panel. */
  source(definition: Definition): Promise<void> {
    const uri = vscode.Uri.file(definition.file);
    return tellingFailure(definition.file, () =>
      withWorker(this.script, async (client) => {
        const file = { ...(await fileSpec(uri)), arch: definition.slice ?? undefined };
        await client.request('open', { file, print: {} });
        await goToSource({ uri, client }, { baseline: null, row: await rowOf(definition, client) });
      }),
    );
  }
}

async function rowOf({ member, name, version }: Definition, client: TableClient): Promise<number> {
  const row = await client.request('rowOfDefinition', { member, name, version });
  if (row !== null) return row;
  throw new WorkerError({ code: 'changing', message: 'it no longer has this definition' });
}
