// The worker thread: answers requests in order, and prepares for later ones when it is idle. Counting
// every byte and making the graph take so long that they let queries pass.
import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { BinaryError } from '../binary';
import { CANCEL_SLOTS, type Failure, type ReplyMessage, type RequestMessage } from '../protocol';
import { UNMONITORED, type Monitor } from '../table';
import { RequestError } from './errors';
import { CHANGING, HANDLERS, isQuery, QUERY_HANDLERS } from './handlers';
import { IdleWork } from './idle';
import { Session } from './session';
import { finishAtOnce } from './waiting';

/** Quick work reports no progress, and slow work reports it this often. */
const PROGRESS_INTERVAL_MS = 100;

const port = parentPort!;
const cancelled = workerData as Int32Array;
const session = new Session();
const idle = new IdleWork(() => session.prepare());
/** The request in hand, and then those that wait for it. */
const queue: RequestMessage[] = [];

function reply(message: ReplyMessage): void {
  port.postMessage(message);
}

function monitorOf(id: number): Monitor {
  let reported = performance.now();
  return (phase, fraction) => {
    if (Atomics.load(cancelled, id % CANCEL_SLOTS) === id) {
      throw new RequestError('cancelled', 'Cancelled.');
    }
    if (id === queue[0].id && session.letsQueriesPass) readArrivals();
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

/** Throws if the request was cancelled while it waited. */
function begin(id: number): void {
  session.monitor = monitorOf(id);
  session.monitor('Waiting', null);
}

async function answerAll(): Promise<void> {
  idle.pause();
  for (; queue.length > 0; queue.shift()) {
    const { id, method, params } = queue[0];
    try {
      begin(id);
      reply({ id, answer: await HANDLERS[method](session, params as never) });
    } catch (error) {
      reply({ id, failure: failureOf(error) });
    }
  }
  session.monitor = UNMONITORED;
  idle.resume();
}

/** Answers a query in the middle of the request in hand. False if it has to wait its turn. */
function answerAtOnce({ id, method, params }: RequestMessage): boolean {
  if (!isQuery(method) || queue.slice(1).some((it) => CHANGING.includes(it.method))) return false;
  const { monitor } = session;
  try {
    begin(id);
    const answer = finishAtOnce<unknown>(QUERY_HANDLERS[method](session, params as never));
    if (!answer) return false;
    reply({ id, answer: answer.value } as ReplyMessage);
  } catch (error) {
    reply({ id, failure: failureOf(error) });
  } finally {
    session.monitor = monitor;
  }
  return true;
}

function receive(request: RequestMessage): void {
  if (session.letsQueriesPass && answerAtOnce(request)) return;
  if (queue.push(request) === 1) void answerAll();
}

/** A busy thread gets no events. */
function readArrivals(): void {
  for (let next; (next = receiveMessageOnPort(port));) receive(next.message);
}

port.on('message', receive);
