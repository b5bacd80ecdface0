import { printable } from '../text';

export enum Status {
  Ok = 0,
  /** A budget is exceeded, a name fails `check`, or `find` has no exact match. */
  Finding = 1,
  Error = 2,
}

/** Node words these as `ENOENT: no such file or directory, open '…'`. */
const SYSTEM_MESSAGE = /^E[A-Z]+: ([^,]+),/;

export function causeOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return SYSTEM_MESSAGE.exec(message)?.[1] ?? message;
}

/** Does work on a file, and puts the file's name before the cause of a failure. */
export async function withFileName<T>(path: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw new Error(`${path}: ${causeOf(error)}`, { cause: error });
  }
}

/** One line on standard error. */
export function tell(message: string): void {
  // There is nowhere left to report that standard error is closed.
  if (process.stderr.listenerCount('error') === 0) process.stderr.on('error', () => undefined);
  process.stderr.write(`symscope: ${printable(message)}\n`);
}
