// The results of a search, as a list to pick from.
import * as vscode from 'vscode';
import type { Definition, FindReport } from '../../protocol';
import { formatCount, plural } from '../../text';
import { plainLabel } from '../text/escape';
import { truncate } from '../text/forms';
import type { Opener } from './open';

interface Item extends vscode.QuickPickItem {
  readonly definition?: Definition;
  readonly opensSetting?: boolean;
}

/** An item has one line, and this many characters fit on it. */
const LINE = /\S.{0,79}(?=\s|$)|\S{80}/g;
const LONGEST_NAME = 300;
const MOST_LISTED = 200;
const MOST_UNREAD_NAMED = 5;

export function showResults(report: FindReport, opener: Opener): void {
  const { findings, searched } = report;
  const pick = vscode.window.createQuickPick<Item>();
  const subject =
    findings.length === 1 ? truncate(findings[0].demangled, 70) : plural(findings.length, 'name');
  pick.title = plainLabel(`Definitions of ${subject}`);
  const hint = findings.some(({ definitions }) => definitions.length > 0)
    ? ' Enter shows a definition in its symbol table.'
    : '';
  pick.placeholder = `Searched ${plural(searched, 'binary', 'binaries')}.${hint}`;
  pick.matchOnDescription = pick.matchOnDetail = true;
  pick.items = [
    ...findings.flatMap((finding) => itemsOf(finding, findings.length > 1)),
    ...footer(report),
  ];
  pick.onDidAccept(async () => {
    const { definition, opensSetting } = pick.selectedItems.at(0) ?? {};
    if (definition || opensSetting) pick.hide();
    if (definition) await opener.row(definition);
    if (opensSetting)
      await vscode.commands.executeCommand(
        'workbench.action.openSettings',
        'symscope.searchFolders',
      );
  });
  pick.onDidTriggerItemButton(async ({ item }) => {
    pick.hide();
    if (item.definition) await opener.source(item.definition);
  });
  pick.onDidHide(() => pick.dispose());
  pick.show();
}

function itemsOf(
  { demangled, definitions, omitted, cause }: FindReport['findings'][number],
  isOneOfMany: boolean,
): Item[] {
  const items: Item[] = isOneOfMany
    ? [separator(), headed('symbol-method', truncate(demangled, LONGEST_NAME))]
    : [];
  const buttons = [{ iconPath: new vscode.ThemeIcon('go-to-file'), tooltip: 'Go to Source' }];
  definitions.slice(0, MOST_LISTED).forEach((definition, i) => {
    const { file, member, match, explanation } = definition;
    const place = vscode.workspace.asRelativePath(file) + (member ? `(${member})` : '');
    const detail = plainLabel(truncate(definition.demangled, LONGEST_NAME));
    items.push({
      ...headed(match === 'exact' ? 'pass' : 'warning', place),
      description: match,
      detail,
      buttons,
      definition,
    });
    if (explanation !== definitions[i - 1]?.explanation)
      items.push(...linesOf(explanation, definition));
  });
  const more = Math.max(0, definitions.length - MOST_LISTED) + omitted;
  if (more > 0) items.push(...linesOf(`Not shown: ${formatCount(more)} more.`));
  if (cause)
    items.push(
      headed('error', 'No definition, and none near. The usual cause:'),
      ...linesOf(cause),
    );
  return items;
}

function footer({ unread }: FindReport): Item[] {
  const count = `${plural(unread.length, 'file')} could not be read, or only in part`;
  const named = unread.slice(0, MOST_UNREAD_NAMED).map(({ path, cause }) => ({
    ...headed('blank', vscode.workspace.asRelativePath(path)),
    description: plainLabel(cause),
  }));
  return [
    separator(),
    ...(unread.length > 0 ? [headed('info', count), ...named] : []),
    { ...headed('gear', 'Search more folders…'), opensSetting: true },
  ];
}

function linesOf(sentence: string, definition?: Definition): Item[] {
  return (sentence.match(LINE) ?? []).map((line) => ({ ...headed('blank', line), definition }));
}

function headed(icon: string, text: string): Item {
  return { label: plainLabel(text), iconPath: new vscode.ThemeIcon(icon) };
}

function separator(): Item {
  return { label: '', kind: vscode.QuickPickItemKind.Separator };
}
