// `symscope demangle`: demangles its arguments, or filters standard input.
import { fstatSync, readSync } from 'node:fs';
import { NameFilter } from './filter';
import type { DemangleFlags } from './flags';
import { jsonLines } from './json';
import { wholeLines } from './lines';

const FILE_CHUNK = 1 << 18;

/** Gives the exit status. Like c++filt, it leaves a name that it cannot read as it is. */
export async function runDemangle(names: string[], flags: DemangleFlags): Promise<number> {
  const filter = new NameFilter(flags);
  const write = writerTo(process.stdout);
  try {
    for (const name of names) {
      await write(flags.json ? jsonLines([name], flags) : filter.argument(name));
    }
    if (names.length > 0) return 0;
    const decoder = new TextDecoder();
    for await (const lines of wholeLines(standardInput())) {
      if (!flags.json) await write(filter.text(lines));
      else await write(jsonLines(decoder.decode(lines).match(/\S(?:.*\S)?/g) ?? [], flags));
    }
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EPIPE') throw error;
  }
  return 0;
}

/** A file is read directly: its stream would wait on another thread for each small chunk. */
async function* standardInput(): AsyncGenerator<Buffer> {
  if (!isInputAFile()) return yield* process.stdin;
  const chunk = Buffer.allocUnsafe(FILE_CHUNK);
  for (;;) {
    const length = readSync(0, chunk);
    if (length === 0) return;
    yield chunk.subarray(0, length);
  }
}

function isInputAFile(): boolean {
  try {
    return fstatSync(0).isFile();
  } catch {
    // Node 18 cannot stat a Windows console. The stream reports any fault that is real.
    return false;
  }
}

/** A write ends when the stream is done with the data, so its buffer can be used again. */
function writerTo(stream: NodeJS.WritableStream): (data: Uint8Array | string) => Promise<void> {
  // A failed write reports to its callback; the event that follows must not end the process.
  stream.on('error', () => undefined);
  return (data) =>
    new Promise((resolve, reject) => {
      stream.write(data, (error) => (error ? reject(error) : resolve()));
    });
}
