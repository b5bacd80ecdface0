import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Call, CallAnswer, CallParams, Failure, Progress } from '../protocol';
import { call } from './host';
import { state, update } from './store';

/** A query that takes longer than this shows progress, and can be cancelled. */
const SLOW_MS = 300;

export interface Query<C extends Call> {
  /** The latest answer and what it was asked with. It stays until the next one, so nothing blinks. */
  readonly last: { readonly params: CallParams<C>; readonly answer: CallAnswer<C> } | null;
  /** Whether `last` is about the present topic. */
  readonly current: boolean;
  readonly failure: Failure | null;
}

interface Result<C extends Call> extends Omit<Query<C>, 'current'> {
  readonly key: string;
  readonly topic: string;
}

/**
 * Keeps an answer in step with `params`, and with the file. A request is aborted when the topic
 * changes. When only the rest of `params` does, as in scrolling, the request may finish first:
 * otherwise a slow link would never show a row.
 */
export function useQuery<C extends Call>(
  name: C,
  params: CallParams<C> | null,
  topicParams: unknown = params,
): Query<C> {
  const version = [state.status?.revision, state.attempt];
  const key = JSON.stringify([params, version]);
  const topic = JSON.stringify([topicParams, version]);
  const [result, setResult] = useState<Result<C>>({
    key: '',
    topic: '',
    last: null,
    failure: null,
  });
  const running = useRef<{ topic: string; controller: AbortController } | null>(null);

  const stop = (): void => {
    running.current?.controller.abort();
    running.current = null;
  };
  useLayoutEffect(() => stop, []);

  useLayoutEffect(() => {
    if (running.current?.topic === topic) return;
    stop();
    if (params === null || result.key === key) return;
    const request = { topic, controller: new AbortController() };
    const finish = (outcome: Partial<Result<C>>): void => {
      if (running.current !== request) return;
      running.current = null;
      setResult((previous) => ({ ...previous, key, topic, ...outcome }));
    };
    running.current = request;
    callWithProgress(name, params, request.controller).then(
      (answer) => finish({ last: { params, answer }, failure: null }),
      (failure: Failure) => finish({ failure }),
    );
  }, [key, result]);

  const failure = result.topic === topic ? result.failure : null;
  return { last: result.last, current: result.topic === topic && !failure, failure };
}

async function callWithProgress<C extends Call>(
  name: C,
  params: CallParams<C>,
  controller: AbortController,
): Promise<CallAnswer<C>> {
  const cancel = (): void => controller.abort();
  const others = (): typeof state.slow => state.slow.filter((query) => query.cancel !== cancel);
  let progress: Progress | null = null;
  let shown = false;
  const show = (): void => {
    shown = true;
    update({ slow: [...others(), { cancel, progress }] });
  };
  const onProgress = (step: Progress): void => {
    progress = step;
    if (shown) show();
  };
  const timer = setTimeout(show, SLOW_MS);
  try {
    return await call(name, params, { signal: controller.signal, onProgress });
  } finally {
    clearTimeout(timer);
    if (shown) update({ slow: others() });
  }
}

export function cancelSlowQueries(): void {
  for (const query of state.slow) query.cancel();
}
