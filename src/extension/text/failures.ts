// Words for names that look mangled and do not demangle.
import { formatCount, printable } from '../../text';
import { tryDemangle } from '../demangler';
import { codeBlock } from './escape';

export interface NameFailure {
  readonly name: string;
  /** In bytes of UTF-8. */
  readonly offset: number;
  readonly expected: string;
}

const MOST_REPORTED = 100;

export function failureOf(name: string): NameFailure | undefined {
  const result = tryDemangle(name);
  if (result.status !== 'malformed') return undefined;
  return { name, offset: result.offset, expected: result.expected };
}

export function explainFailure({ offset, expected }: NameFailure): string {
  return `expected ${expected} at offset ${offset}`;
}

export function countNames(count: number): string {
  return count === 1 ? '1 name' : `${formatCount(count)} names`;
}

/** Markdown for an issue tracker. It holds the names, and nothing else from the user's files. */
export function writeReport(
  failures: readonly NameFailure[],
  environment: string,
  total: number,
): string {
  const listed = failures.slice(0, MOST_REPORTED);
  const entries = listed.map(
    (failure) => `${printable(failure.name)}\n  ${explainFailure(failure)}`,
  );
  const rest = total - listed.length;
  return [
    `### Symscope cannot demangle ${countNames(total)}`,
    environment,
    codeBlock(entries.join('\n'), 'text'),
    ...(rest > 0 ? [`Not listed: ${countNames(rest)}.`] : []),
    'Compiler and version, if known:\n',
  ].join('\n\n');
}
