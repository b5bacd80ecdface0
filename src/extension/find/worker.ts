import { printable } from '../../text';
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

/** A notification makes a link of `[text](command:…)`, and names and paths come from files. */
export function inert(message: string): string {
  return printable(message).replaceAll('](', ']\u200b(');
}
