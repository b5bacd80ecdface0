// What symscope.vsix holds, and whether its manifest and the manual agree with it.
import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { VSIX } from '../../scripts/lib/vsix.mjs';

const archive = readFileSync(VSIX);
const files = Object.fromEntries(
  Object.entries(unzipSync(archive))
    .filter(([path]) => path.startsWith('extension/'))
    .map(([path, bytes]) => [path.slice('extension/'.length), bytes]),
);
const manifest = JSON.parse(strFromU8(files['package.json']));
const { commands, configuration, menus, walkthroughs } = manifest.contributes;
const steps = walkthroughs.flatMap(({ steps }) => steps);

test('it is under 1.5 MB', () => {
  expect(archive.length).toBeLessThan(1_500_000);
});

test('it holds what it runs and shows, and nothing else', () => {
  const expected = [
    ...['package.json', 'LICENSE.txt', 'dist/THIRD-PARTY-NOTICES.txt', manifest.icon],
    ...[
      'extension.js',
      'demangler.js',
      'worker.js',
      'webview.js',
      'webview.css',
      'codicon.ttf',
    ].map((name) => `dist/${name}`),
    ...['weather.cpp', 'weather.elf', 'weather-before.elf'].map((name) => `media/sample/${name}`),
    ...new Set(steps.flatMap(({ media }) => media.markdown ?? Object.values(media.image))),
  ];
  const held = Object.keys(files).filter((path) => !/^(readme|changelog)\.md$/i.test(path));
  expect(held.sort()).toEqual(expected.sort());
});

test('its code loads only VS Code and parts of Node that start no process and use no network', () => {
  const code = ['extension', 'demangler', 'worker']
    .map((name) => strFromU8(files[`dist/${name}.js`]))
    .join('');
  const loaded = [...code.matchAll(/\brequire\("(?:node:)?([^"]+)"\)/g)].map(([, name]) => name);
  const forbidden = /^(child_process|cluster|dgram|dns|http|net|tls)/;
  const others = loaded.filter((name) => !isBuiltin(name) || forbidden.test(name));
  expect(new Set(others)).toEqual(new Set(['vscode', './demangler.js']));
});

test('the notices give the terms of the packages inside', () => {
  const notices = strFromU8(files['dist/THIRD-PARTY-NOTICES.txt']);
  for (const name of ['@vscode/codicons', 'elfy', 'preact']) {
    expect(notices).toMatch(new RegExp(`^${name} [\\d.]+ \\(.+\\)\\n\\n[^]{500}`, 'm'));
  }
});

test('it is compiled against the API of the oldest VS Code that it accepts', () => {
  expect(manifest.devDependencies['@types/vscode']).toBe(manifest.engines.vscode.replace('^', '~'));
});

test('menus and the walkthrough name only declared commands', () => {
  const named = [
    ...Object.values(menus).flatMap((items) => items.map(({ command }) => command)),
    ...steps.flatMap(({ description }) => description.match(/(?<=\(command:)[\w.]+/g)),
  ];
  expect(commands.map(({ command }) => command)).toEqual(expect.arrayContaining(named));
});

test("the extension's page names only commands and settings that exist", () => {
  const page = strFromU8(files['readme.md']);
  const titles = commands.map(({ title }) => title);
  const named = page.match(/(?<=\*\*Symscope: )[^*]+/g);
  expect(titles).toEqual(expect.arrayContaining(named));
  const settings = page.match(/(?<=`)symscope\.[\w.]+/g);
  expect(Object.keys(configuration.properties)).toEqual(expect.arrayContaining(settings));
});

test('every setting is described, and the manual has every setting and editor command', () => {
  const manual = readFileSync(new URL('../../docs/editor.md', import.meta.url), 'utf8');
  for (const [key, { markdownDescription }] of Object.entries(configuration.properties)) {
    expect(markdownDescription, key).toMatch(/\w.*\.$/);
    expect(manual).toContain(`\`${key}\``);
  }
  for (const { command, title } of commands) {
    if (command.startsWith('symscope.panel.')) continue;
    expect(manual).toMatch(new RegExp(`\\| ${title} +\\| \`${command}\``));
  }
});
