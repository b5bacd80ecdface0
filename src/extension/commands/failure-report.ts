import { env, version as vscodeVersion } from 'vscode';
import { findNames } from '../demangler';
import { piecesOf, selectedRanges, wholeRange } from '../document-names';
import type { Panels } from '../panel';
import { countNames, failureOf, type NameFailure, writeReport } from '../text/failures';
import { referredName } from '../text/reference';
import { inform, requireEditor } from './feedback';

/** Reports the name in `argument`, or else the active panel's, selection's or document's names. */
export async function copyFailureReport(
  panels: Panels,
  version: string,
  argument: unknown,
): Promise<void> {
  const found = await findFailures(panels, referredName(argument));
  if (!found) return;
  const { failures, total = failures.length } = found;
  if (total === 0) return inform('Nothing to report: no name here fails to demangle.');
  const environment = `Symscope ${version} in ${env.appName} ${vscodeVersion}`;
  await env.clipboard.writeText(writeReport(failures, environment, total));
  inform(`Copied a report of ${countNames(total)}. Check it for private names before you file it.`);
}

/** A panel gives only its first failures, and so also their `total`. */
async function findFailures(
  panels: Panels,
  name: string | undefined,
): Promise<{ failures: readonly NameFailure[]; total?: number } | undefined> {
  if (name !== undefined) return { failures: [failureOf(name) ?? []].flat() };
  const inPanel = await panels.failureReportFromActive();
  if (inPanel) return inPanel;
  const failures = await failuresInEditor();
  return failures && { failures };
}

async function failuresInEditor(): Promise<NameFailure[] | undefined> {
  const editor = requireEditor();
  if (!editor) return undefined;
  const { document, selection } = editor;
  const ranges = selection.isEmpty ? [wholeRange(document)] : await selectedRanges(editor);
  const failures = new Map<string, NameFailure>();
  for await (const { text } of piecesOf(document, ranges)) {
    for (const { name, malformed } of findNames(text)) {
      const failure = malformed && failureOf(name);
      if (failure) failures.set(name, failure);
    }
  }
  return [...failures.values()];
}
