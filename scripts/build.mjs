// Bundles the product into dist/. Usage: node scripts/build.mjs [BUNDLE...]
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundle, BUNDLE_NAMES } from './lib/bundles.mjs';
import { writeCodeCaches } from './lib/code-cache.mjs';
import { thirdPartyNotices } from './lib/notices.mjs';
import { ROOT } from './lib/run.mjs';

const chosen = process.argv.slice(2);
const inputs = await Promise.all(
  (chosen.length > 0 ? chosen : BUNDLE_NAMES).map((name) => bundle(name)),
);
if (chosen.length === 0) {
  writeCodeCaches(join(ROOT, 'dist'));
  writeFileSync(join(ROOT, 'dist', 'THIRD-PARTY-NOTICES.txt'), thirdPartyNotices(inputs.flat()));
}
