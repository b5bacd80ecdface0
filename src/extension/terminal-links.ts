import { type Disposable, TerminalLink, type TerminalLinkProvider, window } from 'vscode';
import { showDemangleInput } from './commands/input';
import { findNames } from './demangler';
import { isEnabled, readPrintOptions } from './settings';
import { printForm, truncate } from './text/forms';

const LONGEST_TOOLTIP = 1000;

class NameLink extends TerminalLink {
  constructor(
    start: number,
    readonly name: string,
    tooltip: string,
  ) {
    super(start, name.length, tooltip);
  }
}

export function registerTerminalLinks(): Disposable {
  const provider: TerminalLinkProvider<NameLink> = {
    // VS Code passes only the line under the pointer, cut to a few thousand characters.
    provideTerminalLinks({ line }) {
      if (!isEnabled('terminalLinks')) return [];
      const options = readPrintOptions();
      return findNames(line)
        .filter(({ malformed }) => !malformed)
        .map(({ start, name }) => {
          const signature = truncate(printForm(name, 'signature', options), LONGEST_TOOLTIP);
          return new NameLink(start, name, signature);
        });
    },
    handleTerminalLink: ({ name }) => showDemangleInput(name),
  };
  return window.registerTerminalLinkProvider(provider);
}
