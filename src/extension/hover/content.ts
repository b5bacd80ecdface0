// The Markdown of a hover.
import { indentSignature, type DemangleOptions } from '../../demangle';
import { printable } from '../../text';
import { isKcfiError, kcfiIds, tryDemangle } from '../demangler';
import { codeBlock, codeSpan, commandLink } from '../text/escape';
import { printShort, truncate } from '../text/forms';
import { explainDecorations, grammarOf, summarize } from './words';

/** Columns that fit a hover before VS Code wraps them. */
const WIDTH = 84;
/** With more lines of signature than this, what follows them is scrolled out of sight. */
const MOST_LINES_ON_TOP = 7;
/** VS Code highlights a hover on its UI thread. */
const LONGEST_SHOWN = 6000;

/**
 * The signature and facts of `name`, as Markdown that holds no link. A tall signature is the `tail`,
 * to go at the end of the hover, and the `head` then has a short one.
 */
export function describeName(
  name: string,
  options: DemangleOptions,
): { head: string; tail: string } {
  const result = tryDemangle(name, options);
  if (result.status === 'not-mangled') return { head: '', tail: '' };
  if (result.status === 'malformed') {
    const reason = `expected ${codeSpan(result.expected)} at offset ${result.offset}`;
    return { head: `Looks mangled, but does not demangle: ${reason}.`, tail: '' };
  }
  const block = (text: string): string => codeBlock(text, grammarOf(result));
  const facts = [summarize(result), ...explainDecorations(result)].join('  \n');
  const whole = indentSignature(printable(truncate(result.text, LONGEST_SHOWN)), WIDTH);
  const height = whole.split('\n').reduce((sum, line) => sum + Math.ceil(line.length / WIDTH), 0);
  if (height <= MOST_LINES_ON_TOP) return { head: `${block(whole)}\n\n${facts}`, tail: '' };
  const short = printable(printShort(name, WIDTH, options));
  return { head: `${block(short)}\n\n${facts}`, tail: block(whole) };
}

/** The kernel CFI ids of a function type's name, and nothing for any other name. */
export async function describeTypeIds(name: string): Promise<string> {
  if (!/^_?_ZTSF/.test(name)) return '';
  try {
    const { clang, gcc } = await kcfiIds(name);
    const ids = `Kernel CFI type id: ${codeSpan(clang.id)} with Clang`;
    return gcc ? `${ids} · ${codeSpan(gcc.id)} with GCC` : ids;
  } catch (error) {
    if (isKcfiError(error)) return '';
    throw error;
  }
}

export const LINKED_COMMANDS = [
  'symscope.copyDemangled',
  'symscope.copyQualifiedName',
  'symscope.copyBaseName',
  'symscope.copyFailureReport',
  'symscope.findDefinition',
];

/** Links that act on the name that `reference` stands for. */
export function linksFor(reference: string | number, malformed: boolean): string {
  if (malformed) return commandLink('Copy report', 'symscope.copyFailureReport', reference);
  return [
    commandLink('Copy', 'symscope.copyDemangled', reference),
    commandLink('Copy qualified name', 'symscope.copyQualifiedName', reference),
    commandLink('Copy base name', 'symscope.copyBaseName', reference),
    findLink(reference),
  ].join(' · ');
}

export function findLink(reference: string | number): string {
  return commandLink('Find definition', 'symscope.findDefinition', reference);
}
