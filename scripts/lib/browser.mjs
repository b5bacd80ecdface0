// The Chromium that shows the workbench in tests.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { cached, unpack } from './cache.mjs';
import { findOnPath, run } from './run.mjs';

const FALLBACK_VERSION = '147.0.2';

const FONT_CONFIGURATION = `<?xml version="1.0"?>
<fontconfig>
  <include ignore_missing="yes">/etc/fonts/fonts.conf</include>
  <dir prefix="relative">fonts</dir>
  <cachedir prefix="xdg">fontconfig</cachedir>
</fontconfig>
`;

/** Launch options for SYMSCOPE_BROWSER (a path, or `npm`), a Chromium on PATH, or one from npm. */
export function ensureBrowser() {
  const chosen =
    process.env.SYMSCOPE_BROWSER || findOnPath('chromium', 'google-chrome', 'chromium-browser');
  if (chosen && chosen !== 'npm') return { executablePath: chosen, env: {} };
  const folder = cached(`chromium-${FALLBACK_VERSION}`, install);
  return {
    executablePath: join(folder, 'chromium'),
    env: { LD_LIBRARY_PATH: join(folder, 'lib'), FONTCONFIG_FILE: join(folder, 'fonts.conf') },
  };
}

function install(folder) {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('no browser: put chromium on PATH, or set SYMSCOPE_BROWSER to its path');
  }
  const source = join(folder, 'package');
  unpack(`@sparticuz/chromium@${FALLBACK_VERSION}`, source);
  const read = (name) => brotliDecompressSync(readFileSync(join(source, 'bin', `${name}.br`)));
  writeFileSync(join(folder, 'chromium'), read('chromium'), { mode: 0o755 });
  // al2023 holds the system libraries that the browser needs, such as NSS.
  for (const archive of ['al2023.tar', 'swiftshader.tar', 'fonts.tar']) {
    run(['tar', '-xf', '-', '--no-same-owner'], {
      cwd: folder,
      input: read(archive),
      stdio: ['pipe', 'inherit', 'inherit'],
    });
  }
  writeFileSync(join(folder, 'fonts.conf'), FONT_CONFIGURATION);
  rmSync(source, { recursive: true });
}
