import { readFileSync } from 'node:fs';
import { afterEach, expect, test } from 'vitest';
import { compressed } from '../../binary/compression/streams';
import { useVSCode } from '../harness';
import { PanelDriver } from './driver';

const SOURCE = readFileSync(new URL('../../fixtures/src/firmware.c', import.meta.url), 'utf8');
const MODULES = { 'module.ko.gz': 'gzip', 'module.ko.xz': 'xz', 'module.ko.zst': 'zstd' };

const code = useVSCode({
  files: {
    'firmware.c': SOURCE,
    ...Object.fromEntries(Object.keys(MODULES).map((name) => [name, compressed(name)])),
  },
});
const panel = new PanelDriver(code);
afterEach(() => code.closeAll());

const lineAtCursor = () =>
  code.host(({ window: { activeTextEditor: editor } }) =>
    editor ? editor.document.lineAt(editor.selection.active).text : '',
  );

test.each(Object.entries(MODULES))(
  '%s opens by itself, and leads to its source',
  async (name, method) => {
    await code.open(name);
    await panel.filter('reset_handler');
    await panel.row('reset_handler').click();
    expect(await panel.text('body')).toMatch(
      new RegExp(`${method}-compressed to .*4\\.0 KiB`, 's'),
    );
    await code.screenshot(`compressed-${method}`);
    await panel.keys('Enter');
    await expect.poll(lineAtCursor).toMatch(/^void reset_handler\(/);
  },
);
