// Work that waits only if something has to be read. An `async` function always waits, so it could
// not run at a checkpoint of other work.

/** It yields each thing that it has to wait for, before that has started. */
export type Waiting<T> = Generator<() => Promise<unknown>, T, unknown>;

/** `yield* waitFor(start)` stands for `await start()`. */
export function* waitFor<T>(start: () => Promise<T>): Waiting<T> {
  return (yield start) as T;
}

export async function finish<T>(work: Waiting<T>): Promise<T> {
  let next = work.next();
  while (!next.done) next = work.next(await next.value());
  return next.value;
}

/** Undefined if the work would have to wait. It is then dropped, with nothing started. */
export function finishAtOnce<T>(work: Waiting<T>): { value: T } | undefined {
  const next = work.next();
  return next.done ? next : undefined;
}
