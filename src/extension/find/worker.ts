import { TableClient } from '../../worker';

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
