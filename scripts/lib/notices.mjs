// The licences of the packages that end up in the bundles.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './run.mjs';

/** The text of THIRD-PARTY-NOTICES.txt, for the input paths of the bundles. */
export function thirdPartyNotices(inputs) {
  const paths = [...new Set(inputs)];
  const pathsOf = (name) => paths.filter((path) => packageOf(path) === name);
  const names = [...new Set(paths.map(packageOf))].filter(Boolean).sort();
  const notices = names.map((name) => noticeOf(name, pathsOf(name)));
  return ['Symscope includes the following packages.', ...notices].join(`\n\n${'-'.repeat(78)}\n`);
}

function packageOf(path) {
  return /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1];
}

/** A package that has others built into it may credit them only in a file's first comment. */
function bannerOf(path) {
  const banner = /^\/\*!([^]*?)\*\//.exec(readFileSync(join(ROOT, path), 'utf8'))?.[1];
  return banner?.replace(/^ \* ?/gm, '').trim() ?? [];
}

function noticeOf(name, paths) {
  const folder = join(ROOT, 'node_modules', name);
  const read = (file) => readFileSync(join(folder, file), 'utf8').trim();
  const { version, license, author } = JSON.parse(read('package.json'));
  const texts = readdirSync(folder)
    .filter((file) => /^licen[cs]e/i.test(file))
    .map(read);
  if (texts.length === 0) {
    // Some packages state their terms in the README, and some only in package.json.
    const section = /^#+ licen[cs]e\s*\n([^]*?)(?=^#|$(?![^]))/im.exec(read('README.md'))?.[1];
    texts.push(section?.trim() ?? `By ${author?.name ?? author}, under the ${license} licence.`);
    texts.push(...paths.flatMap(bannerOf));
  }
  return [`${name} ${version} (${license.replace(/^\((.*)\)$/, '$1')})`, ...texts].join('\n\n');
}
