/** Long work in short steps. Each step yields the fraction that is done. */
export type Steps<T> = Generator<number, T, void>;

/**
 * Hears of progress between steps, and may throw to cancel the work. It may also query a table, so
 * call it with no name in hand and no shared buffer in use.
 */
export type Monitor = (phase: string, fraction: number | null) => void;

export const UNMONITORED: Monitor = () => undefined;

/** A value made on first use, or ahead of it in idle time. Cancelled work resumes where it was. */
export class Lazy<T> {
  private running: Steps<T> | undefined;
  private result: { value: T } | undefined;

  constructor(
    private readonly phase: string,
    private readonly start: () => Steps<T>,
  ) {}

  get ready(): boolean {
    return this.result !== undefined;
  }

  get(monitor: Monitor): T {
    while (!this.result) {
      const fraction = this.step();
      if (!this.result) monitor(this.phase, fraction);
    }
    return this.result.value;
  }

  /** The remaining work, as part of other long work. */
  *steps(): Steps<T> {
    while (!this.result) yield this.step();
    return this.result.value;
  }

  private step(): number {
    const steps = this.running ?? this.start();
    // A generator that throws is finished, so the next use has to start again.
    this.running = undefined;
    const next = steps.next();
    if (!next.done) {
      this.running = steps;
      return next.value;
    }
    this.result = { value: next.value };
    return 1;
  }
}

/** Calls `work` on consecutive ranges of `count` items, one range a step. */
export function* inSlices(count: number, work: (from: number, to: number) => void): Steps<void> {
  const SLICE = 2048;
  for (let from = 0; from < count; from += SLICE) {
    const to = Math.min(from + SLICE, count);
    work(from, to);
    yield to / count;
  }
}

export function cached<K, V>(
  cache: Pick<Map<K, V>, 'get'> & { set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = make()));
  return value;
}
