import { window } from 'vscode';
import { TableClient, WorkerError } from '../../worker';
import { inert } from '../text/escape';

/** Lends `use` a worker of its own, so that no panel waits for it. If it dies, its request fails. */
export async function withWorker<T>(
  script: string,
  use: (client: TableClient) => Promise<T>,
): Promise<T> {
  const client = new TableClient(script, () => undefined);
  try {
    return await use(client);
  } finally {
    void client.dispose();
  }
}

/** Shows why a worker's request failed, after `subject`. */
export async function tellingFailure(subject: string, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof WorkerError)) throw error;
    if (error.code !== 'cancelled')
      void window.showErrorMessage(inert(`${subject}: ${error.message}`));
  }
}
