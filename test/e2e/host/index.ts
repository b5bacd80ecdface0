// The entry point of the suite that runs inside the extension host, in the browser or on a desktop.
import Mocha from 'mocha';

export async function run() {
  const mocha = new Mocha({ ui: 'bdd', timeout: 120_000, failZero: true });
  // Defines `describe` and `it`, as mocha does before it loads a file.
  mocha.suite.emit('pre-require', globalThis, 'editor.suite', mocha);
  await import('./editor.suite');
  const failures = await new Promise((resolve) => mocha.run(resolve));
  if (failures > 0) throw new Error(`${failures} extension-host tests failed`);
}
