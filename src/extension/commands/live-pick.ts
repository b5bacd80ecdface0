// An input box whose answers appear under it as the user types. Enter copies the chosen one.
import { type QuickPickItem, ThemeIcon, window } from 'vscode';
import { plainLabel } from '../text/escape';
import { truncate } from '../text/forms';
import { copyText } from './feedback';

export interface Answer {
  readonly text: string;
  /** What the text is, such as "Signature". */
  readonly caption: string;
  /** A problem is shown with a warning sign, and cannot be copied. */
  readonly isProblem?: boolean;
}

interface LivePick {
  readonly title: string;
  readonly placeholder: string;
  readonly value: string;
  readonly answer: (value: string) => Answer[] | Promise<Answer[]>;
}

const LONGEST_LABEL = 500;

export function problem(text: string, caption: string): Answer {
  return { text, caption, isProblem: true };
}

export function showLivePick({ title, placeholder, value, answer }: LivePick): void {
  const pick = window.createQuickPick<QuickPickItem & { answer: Answer }>();
  const update = async (typed: string): Promise<void> => {
    const answers = await answer(typed.trim());
    if (typed !== pick.value) return;
    pick.items = answers.map((answer) => ({
      answer,
      label: plainLabel(truncate(answer.text, LONGEST_LABEL).replace(/\s+/g, ' ')),
      detail: plainLabel(answer.caption),
      iconPath: new ThemeIcon(answer.isProblem ? 'warning' : 'copy'),
      alwaysShow: true,
    }));
  };
  pick.title = title;
  pick.placeholder = placeholder;
  pick.value = value;
  pick.onDidChangeValue(update);
  pick.onDidAccept(async () => {
    // Nothing is selected when Enter follows a paste before the answers are drawn.
    const chosen = (pick.selectedItems.at(0) ?? pick.items.at(0))?.answer;
    if (!chosen || chosen.isProblem) return;
    pick.hide();
    await copyText(chosen.text);
  });
  pick.onDidHide(() => pick.dispose());
  void update(value);
  pick.show();
}
