import * as vscode from 'vscode';
import type { Progress } from '../../protocol';

interface Task {
  /** Both tell of the same Cancel button: one for the worker, one for VS Code. */
  readonly signal: AbortSignal;
  readonly token: vscode.CancellationToken;
  report(progress: Progress): void;
}

/** Most jumps are over before this, and a notification would only flash. */
const QUIET_MS = 400;

/** Runs `work`, with a notification once it proves slow. Undefined if it was cancelled. */
export async function withSlowProgress<T>(
  title: string,
  work: (task: Task) => Promise<T>,
): Promise<T | undefined> {
  const abort = new AbortController();
  const cancellation = new vscode.CancellationTokenSource();
  let message = '';
  let shown: vscode.Progress<{ message: string }> | undefined;
  const result = work({
    signal: abort.signal,
    token: cancellation.token,
    report({ phase, fraction }) {
      message = fraction === null ? phase : `${phase} (${Math.round(100 * fraction)} %)`;
      shown?.report({ message });
    },
  });
  const timer = setTimeout(() => {
    const options = { title, location: vscode.ProgressLocation.Notification, cancellable: true };
    void vscode.window.withProgress(options, (progress, token) => {
      (shown = progress).report({ message });
      token.onCancellationRequested(() => {
        abort.abort();
        cancellation.cancel();
      });
      return result.catch(() => undefined);
    });
  }, QUIET_MS);
  try {
    const value = await result;
    return abort.signal.aborted ? undefined : value;
  } finally {
    clearTimeout(timer);
    cancellation.dispose();
  }
}
