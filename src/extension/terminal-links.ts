import { commands, type Disposable, TerminalLink, type TerminalLinkProvider, window } from 'vscode';
import { showDemangleInput } from './commands/input';
import { complaintIn, findNames } from './demangler';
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

/** The name in a linker's or loader's message. The rest of the line says what wants it. */
class ComplaintLink extends TerminalLink {
  constructor(
    start: number,
    end: number,
    readonly line: string,
    tooltip: string,
  ) {
    super(start, end - start, tooltip);
  }
}

export function registerTerminalLinks(): Disposable {
  const provider: TerminalLinkProvider<NameLink | ComplaintLink> = {
    // VS Code passes only the line under the pointer, cut to a few thousand characters.
    provideTerminalLinks: ({ line }) => (isEnabled('terminalLinks') ? linksIn(line) : []),
    async handleTerminalLink(link) {
      if (link instanceof NameLink) return showDemangleInput(link.name);
      await commands.executeCommand('symscope.findDefinition', link.line);
    },
  };
  return window.registerTerminalLinkProvider(provider);
}

function linksIn(line: string): (NameLink | ComplaintLink)[] {
  const options = readPrintOptions();
  const links = findNames(line)
    .filter(({ malformed }) => !malformed)
    .map(({ start, name }) => {
      const signature = truncate(printForm(name, 'signature', options), LONGEST_TOOLTIP);
      return new NameLink(start, name, signature);
    });
  const complaint = complaintIn(line);
  if (!complaint) return links;
  const { start, end } = complaint;
  const mangled = links.find(
    ({ startIndex, length }) => startIndex < end && startIndex + length > start,
  );
  const tooltip = mangled ? `Find definition of ${mangled.tooltip}` : 'Find definition in binaries';
  return [
    ...links.filter((link) => link !== mangled),
    new ComplaintLink(start, end, line, tooltip),
  ];
}
