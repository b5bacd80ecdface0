import { Limit } from './limits';

/** Thrown to leave a parser or printer. It is made once: capturing a stack costs more than a parse. */
export const ABORT = new Error('demangling was abandoned');

/** What the grammar wanted at the point of the last abort. */
export let expected = '';

let depth = 0;
let steps = 0;

/** Abandons the name. `what` completes the sentence "expected ...", as in `fail('a type')`. */
export function fail(what: string): never {
  expected = what;
  throw ABORT;
}

export function resetBudget(): void {
  depth = 0;
  steps = 0;
}

/** Every cycle of recursion, in a parser or a printer, passes through `enter` and `leave`. */
export function enter(): void {
  if (++depth > Limit.Depth) fail(`at most ${Limit.Depth} levels of nesting`);
  if (++steps > Limit.Steps) fail(`a name that takes at most ${Limit.Steps} steps`);
}

export function leave(): void {
  depth--;
}

/** Charges a loop that can run long without consuming input or printing. */
export function spend(count: number): void {
  if ((steps += count) > Limit.Steps) fail(`a name that takes at most ${Limit.Steps} steps`);
}

/** Runs an alternative of an ambiguous grammar; undefined when it fails. Failing is slow. */
export function attempt<T>(alternative: () => T): T | undefined {
  const outer = depth;
  try {
    return alternative();
  } catch (error) {
    if (error !== ABORT || steps > Limit.Steps) throw error;
    depth = outer;
    return undefined;
  }
}
