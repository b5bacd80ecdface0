import { destinationOf, isSameFile, writeWholeFile } from '../node';
import { withFileName } from './errors';
import { print } from './print';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Writes `--output`. An interrupt takes effect once the unfinished file is removed. */
export function save(path: string, chunks: Iterable<string>, inputs: string[]): Promise<void> {
  return withFileName(path, async () => {
    for (const input of inputs) {
      if (await isSameFile(path, input)) throw new Error('--output would overwrite an input file');
    }
    // A socket, which a parent process may give as standard output, cannot be opened by name.
    if ((await destinationOf(path)) === process.stdout.fd) return print(chunks);
    const controller = new AbortController();
    const interrupt = (signal: NodeJS.Signals): void => controller.abort(signal);
    for (const signal of SIGNALS) process.once(signal, interrupt);
    try {
      await writeWholeFile(path, chunks, controller.signal);
    } finally {
      for (const signal of SIGNALS) process.off(signal, interrupt);
      if (controller.signal.aborted) process.kill(process.pid, controller.signal.reason);
    }
  });
}
