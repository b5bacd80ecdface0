// Installs the .vsix and the driver once. Each test file copies the resulting extensions folder.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installExtension } from '../../../scripts/lib/host.mjs';
import { VSIX } from '../../../scripts/lib/vsix.mjs';
import { addDriver } from './driver';

export default async function setup(project) {
  const profile = mkdtempSync(join(tmpdir(), 'symscope-'));
  const extensions = join(profile, 'extensions');
  // First, because VS Code lists an extensions folder only until it has written an index there.
  await addDriver(extensions);
  installExtension(profile, VSIX);
  project.provide('extensions', extensions);
  return () => rmSync(profile, { recursive: true, force: true });
}
