import { causeOf } from './errors';

/** Writes to standard output at the reader's pace, and stops quietly when the reader has gone. */
export async function print(chunks: Iterable<string>): Promise<void> {
  const { stdout } = process;
  // A failed write reports to its callback; the event that follows must not end the process.
  if (stdout.listenerCount('error') === 0) stdout.on('error', () => undefined);
  for (const chunk of chunks) {
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((resolve) =>
      stdout.write(chunk, resolve),
    );
    if (error?.code === 'EPIPE' || error?.code === 'ERR_STREAM_DESTROYED') return;
    if (error) throw new Error(`standard output: ${causeOf(error)}`);
  }
}
