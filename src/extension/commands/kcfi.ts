import { window } from 'vscode';
import { isKcfiError, kcfiIds } from '../demangler';
import { nameAt, shortText } from '../document-names';
import { type Answer, problem, showLivePick } from './live-pick';

export async function showKcfiInput(): Promise<void> {
  showLivePick({
    title: 'Kernel CFI Type Id',
    placeholder: 'A C type or prototype, such as int (const char *, ...), or a _ZTS name',
    value: textAtCursor(),
    answer: async (typed) => (typed ? preview(typed) : []),
  });
}

/** The selection, on one line, or else a `_ZTS` name at the cursor. */
function textAtCursor(): string {
  if (!window.activeTextEditor) return '';
  const { document, selection } = window.activeTextEditor;
  // On one line, a `//` comment would swallow all that follows it.
  const selected = shortText(document, selection)?.replace(/\/\*[^]*?\*\/|\/\/.*/g, ' ');
  if (selected) return selected.replace(/\s+/g, ' ').trim();
  const name = nameAt(document, selection.active)?.name;
  return name && /^_?_ZTS/.test(name) ? name : '';
}

async function preview(text: string): Promise<Answer[]> {
  try {
    const { clang, gcc } = await kcfiIds(text);
    const answers = [{ text: clang.id, caption: 'Clang id (xxHash64)' }];
    if (gcc) answers.push({ text: gcc.id, caption: 'GCC id (FNV-1a, as proposed)' });
    const namesDiffer = gcc !== null && gcc.name !== clang.name;
    answers.push({ text: clang.name, caption: namesDiffer ? 'Type name for Clang' : 'Type name' });
    if (namesDiffer) answers.push({ text: gcc.name, caption: 'Type name for GCC' });
    return answers;
  } catch (error) {
    if (isKcfiError(error)) return [problem('No type id', error.message)];
    throw error;
  }
}
