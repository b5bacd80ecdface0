import js from '@eslint/js';
import { builtinModules } from 'node:module';
import globals from 'globals';
import ts from 'typescript-eslint';
import layout from './scripts/lib/layout-rules.mjs';

/** The folders of src/. Each imports only from those before it, and only through their entry files. */
const LAYERS = [
  ...['demangle', 'binary', 'kvitable', 'text', 'table', 'symbols', 'analysis', 'protocol'],
  ...['kcfi', 'node', 'worker', 'cli', 'extension', 'webview'],
];
/** What a folder must not know of, although it comes earlier. */
const STRANGERS = {
  binary: ['demangle'],
  kvitable: ['demangle', 'binary'],
  table: ['demangle'],
  cli: ['worker'],
  extension: ['cli'],
  webview: ['node', 'worker', 'cli', 'extension'],
};
const MAY_USE_NODE = ['node', 'worker', 'cli', 'extension'];
const NEVER = ['child_process', 'net', 'http', 'https', 'http2', 'dgram', 'dns', 'tls'];

const NOT_IN_NODE_18 = {
  selector: `CallExpression:matches([callee.property.name=/^to(Sorted|Reversed|Spliced)$/],
    [callee.property.name='with'][arguments.length=2])`,
  message: 'Node 18 has no such method of arrays.',
};

function boundary(folder, index) {
  const allowed = LAYERS.slice(0, index).filter((name) => !STRANGERS[folder]?.includes(name));
  const usesNode = MAY_USE_NODE.includes(folder);
  const builtins = (usesNode ? NEVER : builtinModules).flatMap((name) => [name, `node:${name}`]);
  const paths = folder === 'extension' ? builtins : [...builtins, 'vscode'];
  return {
    files: [`src/${folder}/**`],
    plugins: { layout },
    rules: {
      'no-restricted-imports': ['error', { paths }],
      'layout/through-entries': ['error', allowed],
      'layout/no-circles': 'error',
      'no-restricted-globals': ['error', 'fetch', ...(usesNode ? [] : ['Buffer', 'process'])],
      'no-restricted-syntax': ['error', ...(folder === 'webview' ? [] : [NOT_IN_NODE_18])],
    },
  };
}

export default ts.config(
  { ignores: ['dist', '.cache', '.vscode-test', 'test-results'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { eqeqeq: 'error' },
  },
  {
    files: ['src/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  ...LAYERS.map(boundary),
);
