import { Disposable, Hover, languages, MarkdownString } from 'vscode';
import { type DocumentName, nameAt } from '../document-names';
import type { Panels } from '../panel';
import { isEnabled, readPrintOptions } from '../settings';
import { referTo } from '../text/reference';
import { describeName, describeTypeIds, findLink, LINKED_COMMANDS, linksFor } from './content';
import { mappedNameAt, undefinedNameAt } from './plain-names';
import { describeSightings, PANEL_COMMANDS } from './sightings';

type Part = (found: DocumentName) => MarkdownString[] | Promise<MarkdownString[]>;

/**
 * Each part has a provider of its own. VS Code shows parts as they come, so the signature never
 * waits for a panel's busy worker.
 */
export function registerHover(panels: Panels): Disposable {
  const parts: Part[] = [
    async ({ name, malformed }) => [
      new MarkdownString(describeName(name, readPrintOptions()).head),
      new MarkdownString(await describeTypeIds(name)),
      withCommands(linksFor(referTo(name), malformed), LINKED_COMMANDS),
    ],
    async ({ name }) => [withCommands(await describeSightings(panels, name), PANEL_COMMANDS)],
    ({ name }) => [new MarkdownString(describeName(name, readPrintOptions()).tail)],
  ];
  // The provider that is registered last is shown first.
  return Disposable.from(
    ...parts.reverse().map((part) => registerPart(part, nameAt)),
    registerPart(
      ({ name }) => [withCommands(findLink(referTo(name)), LINKED_COMMANDS)],
      undefinedNameAt,
    ),
    registerPart(
      async ({ name }) => [withCommands(await describeSightings(panels, name), PANEL_COMMANDS)],
      mappedNameAt,
    ),
  );
}

function registerPart(part: Part, find: typeof nameAt): Disposable {
  return languages.registerHoverProvider('*', {
    async provideHover(document, position) {
      const found = find(document, position);
      if (!found || !isEnabled('hover', document)) return undefined;
      const contents = (await part(found)).filter(({ value }) => value !== '');
      return contents.length > 0 ? new Hover(contents, found.range) : undefined;
    },
  });
}

function withCommands(markdown: string, enabledCommands: readonly string[]): MarkdownString {
  const result = new MarkdownString(markdown);
  result.isTrusted = { enabledCommands };
  return result;
}
