// The worker thread: answers requests in order, and prepares for later ones when it is idle.
import { parentPort, workerData } from 'node:worker_threads';
import { BinaryError } from '../binary';
import { CANCEL_SLOTS, type Failure, type ReplyMessage, type RequestMessage } from '../protocol';
import { UNMONITORED, type Monitor } from '../table';
import { RequestError } from './errors';
import { HANDLERS } from './handlers';
import { IdleWork } from './idle';
import { Session } from './session';

/** Quick work reports no progress, and slow work reports it this often. */
const PROGRESS_INTERVAL_MS = 100;

const cancelled = workerData as Int32Array;
const session = new Session();
const idle = new IdleWork(() => session.prepare());
let queue = Promise.resolve();

function reply(message: ReplyMessage): void {
  parentPort?.postMessage(message);
}

function monitorOf(id: number): Monitor {
  let reported = performance.now();
  return (phase, fraction) => {
    if (Atomics.load(cancelled, id % CANCEL_SLOTS) === id) {
      throw new RequestError('cancelled', 'Cancelled.');
    }
    if (performance.now() - reported < PROGRESS_INTERVAL_MS) return;
    reported = performance.now();
    reply({ id, progress: { phase, fraction } });
  };
}

function failureOf(error: unknown): Failure {
  if (error instanceof BinaryError || error instanceof RequestError) {
    return { code: error.code, message: error.message };
  }
  return { code: 'internal', message: error instanceof Error ? error.message : String(error) };
}

async function answer({ id, method, params }: RequestMessage): Promise<void> {
  idle.pause();
  session.monitor = monitorOf(id);
  try {
    session.monitor('Waiting', null);
    reply({ id, answer: await HANDLERS[method](session, params as never) });
  } catch (error) {
    reply({ id, failure: failureOf(error) });
  }
  session.monitor = UNMONITORED;
  idle.resume();
}

parentPort?.on('message', (request: RequestMessage) => {
  queue = queue.then(() => answer(request));
});
