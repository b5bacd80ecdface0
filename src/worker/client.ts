// The extension host's end of a worker.
import { Worker } from 'node:worker_threads';
import {
  CANCEL_SLOTS,
  type Answer,
  type Failure,
  type Method,
  type Params,
  type Progress,
  type ReplyMessage,
} from '../protocol';
import { Leftovers, type TemporaryMessage } from './leftovers';

export class WorkerError extends Error implements Failure {
  readonly code: Failure['code'];

  constructor(failure: Failure) {
    super(failure.message);
    this.code = failure.code;
  }
}

interface RequestOptions {
  /** Rejects the request at once, and stops the worker at its next checkpoint. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

const CANCELLED: Failure = { code: 'cancelled', message: 'Cancelled.' };

export class TableClient {
  private readonly worker: Worker;
  /** Shared memory, because a busy worker reads no messages. */
  private readonly cancelled = new Int32Array(new SharedArrayBuffer(CANCEL_SLOTS * 4));
  private readonly waiting = new Map<number, (reply: ReplyMessage) => void>();
  private nextId = 1;
  private ending: Failure | undefined;

  /** `onDeath` is called once if the worker ends without `dispose`. */
  constructor(script: string, onDeath: (failure: Failure) => void) {
    const died = (cause: string): void => {
      const failure: Failure = { code: 'died', message: `The worker stopped: ${cause}` };
      if (this.end(failure)) onDeath(failure);
    };
    this.worker = new Worker(script, { workerData: this.cancelled });
    const leftovers = new Leftovers();
    this.worker.on('message', (message: ReplyMessage | TemporaryMessage) => {
      if ('temporary' in message) leftovers.add(message.temporary);
      else this.waiting.get(message.id)?.(message);
    });
    this.worker.on('error', (error) => died(error.message));
    // By now every message that it posted has been delivered, and its writes have ended.
    this.worker.on('exit', (code) => {
      leftovers.remove();
      died(`it exited with status ${code}.`);
    });
  }

  /** Requests are answered in order, but a query may pass long work. A failure is a `WorkerError`. */
  request<M extends Method>(
    method: M,
    params: Params<M>,
    { signal, onProgress }: RequestOptions = {},
  ): Promise<Answer<M>> {
    const refusal = this.ending ?? (signal?.aborted ? CANCELLED : undefined);
    if (refusal) return Promise.reject(new WorkerError(refusal));
    const id = this.nextId++;
    return new Promise((resolve, reject) => {
      const receive = (reply: ReplyMessage): void => {
        if ('progress' in reply) return onProgress?.(reply.progress);
        this.waiting.delete(id);
        signal?.removeEventListener('abort', cancel);
        if ('failure' in reply) reject(new WorkerError(reply.failure));
        else resolve(reply.answer as Answer<M>);
      };
      const cancel = (): void => {
        Atomics.store(this.cancelled, id % CANCEL_SLOTS, id);
        receive({ id, failure: CANCELLED });
      };
      this.waiting.set(id, receive);
      signal?.addEventListener('abort', cancel);
      this.worker.postMessage({ id, method, params }, transferable(params));
    });
  }

  /** Stops the worker, whatever it is doing. A half-written export is removed. */
  async dispose(): Promise<void> {
    this.end(CANCELLED);
    await this.worker.terminate();
  }

  private end(failure: Failure): boolean {
    if (this.ending) return false;
    this.ending = failure;
    for (const [id, receive] of [...this.waiting]) receive({ id, failure });
    return true;
  }
}

/** A file's bytes are handed over, not copied, when they fill their buffer. */
function transferable(params: Params<Method>): ArrayBuffer[] {
  const bytes = params && 'file' in params ? params.file.bytes : undefined;
  const whole = bytes?.buffer instanceof ArrayBuffer && bytes.length === bytes.buffer.byteLength;
  return whole ? [bytes.buffer] : [];
}
