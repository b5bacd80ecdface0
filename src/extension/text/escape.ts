// Names come from untrusted files. These keep them text wherever VS Code reads markup.
import { printable } from '../../text';

/** For quick picks and the status bar, where `$(name)` draws an icon. */
export function plainLabel(text: string): string {
  return printable(text).replace(/\$\([\w~-]+\)/g, '\\$&');
}

/** A run of backticks that nothing in `text` can close. */
function fenceFor(text: string, shortest: number): string {
  let length = shortest;
  for (const [run] of text.matchAll(/`+/g)) length = Math.max(length, run.length + 1);
  return '`'.repeat(length);
}

/** Markdown's escapes do not stop it from linking a bare address; a code span does. */
export function codeSpan(text: string): string {
  const fence = fenceFor(text, 1);
  return `${fence} ${printable(text)} ${fence}`;
}

export function codeBlock(text: string, language: string): string {
  const fence = fenceFor(text, 3);
  return `${fence}${language}\n${text}\n${fence}`;
}

/** A Markdown link that runs `command`. The label must be the extension's own text. */
export function commandLink(label: string, command: string, ...args: unknown[]): string {
  // VS Code decodes the query twice, so the JSON itself must hold no `%`.
  const json = JSON.stringify(args).replaceAll('%', '\\u0025');
  const query = encodeURIComponent(json).replaceAll('(', '%28').replaceAll(')', '%29');
  return `[${label}](command:${command}?${query} "${label}")`;
}

/** A notification makes a link of `[text](command:…)`, and names and paths come from files. */
export function inert(message: string): string {
  return printable(message).replaceAll('](', ']\u200b(');
}
