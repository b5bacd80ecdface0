import js from '@eslint/js';
import { builtinModules } from 'node:module';
import globals from 'globals';
import ts from 'typescript-eslint';

/** The other folders of src/ that each folder may import. Data flows from top to bottom. */
const LAYERS = {
  demangle: [],
  binary: [],
  kvitable: [],
  kcfi: ['demangle'],
  symbols: ['demangle', 'binary', 'kvitable'],
  node: ['binary', 'symbols', 'demangle'],
  worker: ['demangle', 'binary', 'kvitable', 'symbols', 'node'],
  cli: ['demangle', 'binary', 'kvitable', 'kcfi', 'symbols', 'node'],
  extension: ['demangle', 'kvitable', 'kcfi', 'symbols', 'worker'],
  webview: ['demangle', 'kvitable', 'symbols', 'worker', 'extension'],
};
const MAY_USE_NODE = ['node', 'worker', 'cli', 'extension'];
const NEVER = ['child_process', 'net', 'http', 'https', 'http2', 'dgram', 'dns', 'tls'];

function boundary([folder, allowed]) {
  const others = Object.keys(LAYERS).filter((name) => name !== folder && !allowed.includes(name));
  const usesNode = MAY_USE_NODE.includes(folder);
  const builtins = (usesNode ? NEVER : builtinModules).flatMap((name) => [name, `node:${name}`]);
  const patterns = [
    {
      regex: `^(\\.\\./)+(${others.join('|')})/`,
      message: `src/${folder} may import only: ${allowed.join(', ') || 'itself'}.`,
    },
  ];
  const paths = folder === 'extension' ? builtins : [...builtins, 'vscode'];
  return {
    files: [`src/${folder}/**`],
    rules: {
      'no-restricted-imports': ['error', { paths, patterns }],
      'no-restricted-globals': ['error', 'fetch', ...(usesNode ? [] : ['Buffer', 'process'])],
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
  ...Object.entries(LAYERS).map(boundary),
);
