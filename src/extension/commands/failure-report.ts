import { env, version as vscodeVersion } from 'vscode';
import { findNames } from '../../demangle/scan';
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
  const name = referredName(argument);
  const inPanel = name === undefined ? await panels.failureReportFromActive() : undefined;
  const failures =
    name === undefined
      ? (inPanel?.failures ?? (await failuresInEditor()))
      : [failureOf(name) ?? []].flat();
  if (!failures) return;
  if (failures.length === 0) return inform('Nothing to report: no name here fails to demangle.');
  const environment = `Symscope ${version} in ${env.appName} ${vscodeVersion}`;
  await env.clipboard.writeText(writeReport(failures, environment, inPanel?.total));
  inform(
    `Copied a report of ${countNames(failures.length)}. Check it for private names before you file it.`,
  );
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
