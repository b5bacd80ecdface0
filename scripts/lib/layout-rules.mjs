// ESLint rules for the layout of src/. They follow each import to its file, which a pattern cannot.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import ts from 'typescript';
import { ROOT } from './run.mjs';

/** Their productions call each other, as DWARF's entries refer to the units that hold them. */
const GRAMMARS =
  /^demangle\/(?:itanium|msvc|rust|swift|dlang)\/|^binary\/dwarf\/(?:dwarf|unit|entry|line-table)\./;

const inSource = (path) => relative(join(ROOT, 'src'), path).replaceAll(sep, '/');

function onImports(check) {
  const visit = ({ source }) => source?.value?.startsWith('.') && check(source);
  const nodes = 'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration';
  return { [nodes]: visit };
}

function fileOf(importer, specifier) {
  const base = join(dirname(importer), specifier);
  return [`${base}.ts`, `${base}.tsx`, join(base, 'index.ts')].find(existsSync);
}

const imports = new Map();

function importsOf(file) {
  if (!imports.has(file)) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
    const local = importedFiles.filter(({ fileName }) => fileName.startsWith('.'));
    imports.set(file, local.map(({ fileName }) => fileOf(file, fileName)).filter(Boolean));
  }
  return imports.get(file);
}

function leadsTo(from, goal, seen = new Set()) {
  if (from === goal) return true;
  if (seen.has(from)) return false;
  seen.add(from);
  return importsOf(from).some((next) => leadsTo(next, goal, seen));
}

const throughEntries = {
  meta: { schema: [{ type: 'array' }] },
  create: (context) =>
    onImports((node) => {
      const [entries] = context.options;
      const [own] = inSource(context.filename).split('/');
      const target = inSource(join(dirname(context.filename), node.value));
      if ([own, '..'].includes(target.split('/')[0]) || entries.includes(target)) return;
      context.report({ node, message: `src/${own} may import only: ${entries.join(', ')}.` });
    }),
};

const noCircles = {
  create: (context) =>
    onImports((node) => {
      const target = fileOf(context.filename, node.value);
      if (!target || GRAMMARS.test(inSource(context.filename))) return;
      if (leadsTo(target, context.filename)) {
        context.report({ node, message: 'This import leads back to this file.' });
      }
    }),
};

export default { rules: { 'through-entries': throughEntries, 'no-circles': noCircles } };
