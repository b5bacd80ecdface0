// Gives a test file a real VS Code with the .vsix installed. See docs/testing.md.
import { afterAll, afterEach, beforeAll, inject } from 'vitest';
import { VSCode } from '../../../scripts/lib/workbench/vscode.mjs';

export { until, VSCode } from '../../../scripts/lib/workbench/vscode.mjs';

interface Options {
  /** The workspace's files, by relative path. */
  files?: Record<string, string | Uint8Array>;
  settings?: Record<string, unknown>;
  viewport?: { width: number; height: number };
  /** False opens the workspace in Restricted Mode. */
  trusted?: boolean;
}

/** Call at the top of a test file. Its tests share one window, and a failure gets a screenshot. */
export function useVSCode(options: Options = {}) {
  const code = new VSCode();
  beforeAll(() => code.start({ ...options, extensions: inject('extensions') }));
  afterEach(async ({ task }) => {
    if (task.result?.state === 'fail') await code.screenshot(`failed-${task.name}`);
  });
  afterAll(() => code.stop());
  return code;
}
