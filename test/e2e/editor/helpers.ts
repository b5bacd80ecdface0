import { until } from '../harness';

let untitledCount = 0;

/** Shows `content` in an untitled document. Its name is new, as VS Code keeps closed ones a while. */
export async function showText(code, content: string) {
  const uri = `untitled:Text-${++untitledCount}`;
  await code.host(
    async (vscode, uri, content) => {
      const editor = await vscode.window.showTextDocument(vscode.Uri.parse(uri));
      await editor.edit((builder) => builder.insert(new vscode.Position(0, 0), content));
    },
    uri,
    content,
  );
  await until(() =>
    code.host((vscode, uri) => `${vscode.window.activeTextEditor?.document.uri}` === uri, uri),
  );
  await code.command('cursorTop');
}

/** Sets the cursors. Each is `[line, column]`, or `[line, column, line, column]` for a selection. */
export function select(code, ...selections: number[][]) {
  return code.host((vscode, selections) => {
    vscode.window.activeTextEditor.selections = selections.map(
      ([a, b, c = a, d = b]) => new vscode.Selection(a, b, c, d),
    );
  }, selections);
}

export function activeText(code) {
  return code.host((vscode) => vscode.window.activeTextEditor.document.getText());
}

/** What a locator shows, with ordinary spaces. */
export async function shownText(locator) {
  return (await locator.innerText()).replaceAll('\xa0', ' ');
}
