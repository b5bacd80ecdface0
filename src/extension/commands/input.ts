import { env, window } from 'vscode';
import type { DemangleOptions } from '../../demangle';
import { demangleText, findNames } from '../demangler';
import { nameAt } from '../document-names';
import { readPrintOptions } from '../settings';
import { explainFailure, failureOf } from '../text/failures';
import { type Form, FORM_LABELS, isBareType, printForm } from '../text/forms';
import { type Answer, problem, showLivePick } from './live-pick';

/** The preview is made on every key press, without a pause. */
const LONGEST_INPUT = 1 << 17;
const MOST_NAMES_LISTED = 50;

/** Starts from `name`, or from the name at the cursor. While the box is empty, shows the clipboard. */
export async function showDemangleInput(name?: string): Promise<void> {
  const editor = window.activeTextEditor;
  const value = name ?? (editor && nameAt(editor.document, editor.selection.active)?.name) ?? '';
  // A browser may ask the user before it gives the clipboard away, or refuse.
  const clipboard = value ? '' : await env.clipboard.readText().then(String, () => '');
  showLivePick({
    title: 'Demangle',
    placeholder: 'Type or paste a mangled name, or text that holds some',
    value,
    answer: (typed) => (typed ? preview(typed) : previewClipboard(clipboard.trim())),
  });
}

function previewClipboard(text: string): Answer[] {
  if (text.length <= LONGEST_INPUT && findNames(text).length === 0) return [];
  return preview(text).map((answer) => ({
    ...answer,
    caption: `${answer.caption} · from the clipboard`,
  }));
}

function preview(text: string): Answer[] {
  if (text.length > LONGEST_INPUT) {
    return [problem('Too long to preview', 'Paste it into an editor, and open a demangled copy')];
  }
  const options = readPrintOptions();
  if (isBareType(text)) {
    return [{ text: printForm(text, 'signature', { ...options, types: true }), caption: 'Type' }];
  }
  const names = [...new Set(findNames(text).map(({ name }) => name))];
  if (names.length === 0) return [problem('No mangled name', 'Such as _ZN3foo3barEv')];
  const forms: Form[] = names.length === 1 ? ['signature', 'qualified', 'base'] : ['signature'];
  const answers = names
    .slice(0, MOST_NAMES_LISTED)
    .flatMap((name) => formsOf(name, forms, options));
  const whole = demangleText(text, options);
  if (whole !== text && text !== names[0]) answers.unshift({ text: whole, caption: 'Whole text' });
  return answers;
}

function formsOf(name: string, forms: readonly Form[], options: DemangleOptions): Answer[] {
  const failure = failureOf(name);
  if (failure) return [problem(name, `Does not demangle: ${explainFailure(failure)}`)];
  return forms
    .map((form) => ({ text: printForm(name, form, options), caption: FORM_LABELS[form] }))
    .filter(({ text }, i, all) => text !== all[i - 1]?.text);
}
