// The packaged extension in a real VS Code. The window runs in a process of its own, offline.
import { fileURLToPath } from 'node:url';
import { run } from '../../scripts/lib/run.mjs';
import { buildVsix } from '../../scripts/lib/vsix.mjs';

export function editor({ files, runs }) {
  buildVsix();
  const script = fileURLToPath(new URL('editor/main.mjs', import.meta.url));
  run([process.execPath, script, String(runs), ...files]);
}
