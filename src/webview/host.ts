// The webview's end of the messages, and the state that VS Code keeps for it.
import type {
  Call,
  CallAnswer,
  CallParams,
  Failure,
  Progress,
  ReplyMessage,
  ToExtension,
  ToWebview,
} from '../protocol';

declare function acquireVsCodeApi(): {
  postMessage(message: ToExtension): void;
  getState(): unknown;
  setState(state: unknown): void;
};

const api = acquireVsCodeApi();

/** VS Code keeps the state while the tab is open, and the extension after that. */
export const vscode: typeof api = {
  postMessage: (message) => api.postMessage(message),
  getState: () => api.getState() ?? lastView(),
  setState(view) {
    api.setState(view);
    api.postMessage({ type: 'view', view });
  },
};

function lastView(): unknown {
  try {
    return JSON.parse(decodeURIComponent(document.body.dataset.view ?? ''));
  } catch {
    return undefined;
  }
}

export function onMessage(listener: (message: ToWebview) => void): () => void {
  const receive = (event: MessageEvent<ToWebview>): void => listener(event.data);
  window.addEventListener('message', receive);
  return () => window.removeEventListener('message', receive);
}

const CANCELLED: Failure = { code: 'cancelled', message: 'Cancelled.' };
const waiting = new Map<number, (reply: ReplyMessage) => void>();
let nextId = 1;
/** Rows that came with the last pick, for the request that is about to be made. */
let ahead: Extract<ToWebview, { type: 'rows' }> | undefined;

onMessage((message) => {
  if (message.type === 'reply') waiting.get(message.reply.id)?.(message.reply);
  else ahead = message.type === 'rows' ? message : undefined;
});

/** Asks the worker or the extension. It rejects with a `Failure`. */
export function call<C extends Call>(
  name: C,
  params: CallParams<C>,
  options: { signal?: AbortSignal; onProgress?: (progress: Progress) => void } = {},
): Promise<CallAnswer<C>> {
  if (name === 'rows' && ahead) {
    const { page, rows } = ahead;
    ahead = undefined;
    if (JSON.stringify(page) === JSON.stringify(params))
      return Promise.resolve(rows as CallAnswer<C>);
  }
  const id = nextId++;
  return new Promise((resolve, reject) => {
    waiting.set(id, (reply) => {
      if ('progress' in reply) return options.onProgress?.(reply.progress);
      waiting.delete(id);
      if ('failure' in reply) reject(reply.failure);
      else resolve(reply.answer as CallAnswer<C>);
    });
    options.signal?.addEventListener('abort', () => {
      if (!waiting.delete(id)) return;
      vscode.postMessage({ type: 'abort', id });
      reject(CANCELLED);
    });
    vscode.postMessage({ type: 'call', id, call: name, params });
  });
}

/** The value of `data-vscode-context`, which picks the entries of the native context menu. */
export function menuContext(section: 'symbol' | 'group' | 'header' | 'none'): string {
  return JSON.stringify({ webviewSection: section, preventDefaultContextMenuItems: true });
}
