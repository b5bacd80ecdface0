import { EndOfLine, type TextEditor, Uri } from 'vscode';
import { namesIn, selectedRanges, shortText } from '../document-names';
import type { Panels } from '../panel';
import { readPrintOptions } from '../settings';
import { countNames, explainFailure, failureOf, type NameFailure } from '../text/failures';
import { type Form, isBareType, printForm } from '../text/forms';
import { createPacer } from '../text/pace';
import { referredName } from '../text/reference';
import { copyText, informNoName, requireEditor, warn } from './feedback';

/** Copies the name in `argument`, or else the active panel's rows, or else the selected names. */
export async function copyForm(panels: Panels, form: Form, argument: unknown): Promise<void> {
  const name = referredName(argument);
  if (name !== undefined) return copyNames([name], form, '\n');
  // A text editor's menu passes its URI. The Output view can have the focus beside an active panel.
  if (!(argument instanceof Uri) && (await panels.copyFromActive(form))) return;
  const editor = requireEditor();
  if (!editor) return;
  const names = await selectedNames(editor);
  if (names.length === 0) return informNoName(editor);
  await copyNames(names, form, editor.document.eol === EndOfLine.CRLF ? '\r\n' : '\n');
}

async function selectedNames(editor: TextEditor): Promise<string[]> {
  const ranges = await selectedRanges(editor);
  const word = ranges.length === 1 ? shortText(editor.document, ranges[0]) : undefined;
  return word && isBareType(word) ? [word] : namesIn(editor.document, ranges);
}

/** A name that fails keeps its line, so that the lines still match the cursors. */
async function copyNames(names: readonly string[], form: Form, lineEnd: string): Promise<void> {
  const options = { ...readPrintOptions(), types: true };
  const pause = createPacer();
  const lines: string[] = [];
  const failures: NameFailure[] = [];
  for (const name of names) {
    const line = printForm(name, form, options);
    const failure = line === name ? failureOf(name) : undefined;
    if (failure) failures.push(failure);
    lines.push(line);
    await pause();
  }
  if (failures.length === names.length) {
    return warn(`Nothing was copied: the name does not demangle (${explainFailure(failures[0])}).`);
  }
  await copyText(lines.join(lineEnd), lines.length === 1 ? lines[0] : countNames(lines.length));
  if (failures.length > 0) warn(`Copied without demangling: ${countNames(failures.length)}.`);
}
