// A running regular expression reaches no checkpoint. Only the engine's own timeout can stop it.
import { createContext, Script, type Context } from 'node:vm';
import { RequestError } from './errors';

/** For a few thousand names, which a sound expression gets through in milliseconds. */
const TIMEOUT_MS = 2000;

const call = new Script('work()');
let context: Context | undefined;

export function guard(work: () => void): void {
  context ??= createContext();
  context.work = work;
  try {
    call.runInContext(context, { timeout: TIMEOUT_MS });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new RequestError(
      'slow-regex',
      'The regular expression was stopped because it takes too long. Avoid nested repeats such as (a+)+.',
    );
  } finally {
    context.work = undefined;
  }
}
