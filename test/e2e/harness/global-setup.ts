// Installs the .vsix and the driver once. Each test file copies the resulting extensions folder.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { prepareExtensions } from '../../../scripts/lib/workbench/session.mjs';

export default async function setup(project) {
  const profile = mkdtempSync(join(tmpdir(), 'symscope-'));
  project.provide('extensions', await prepareExtensions(profile));
  return () => rmSync(profile, { recursive: true, force: true });
}
