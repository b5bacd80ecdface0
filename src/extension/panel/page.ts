import { randomBytes } from 'node:crypto';
import * as vscode from 'vscode';

/**
 * The webview's page. What the inspected file holds comes as messages. `view` is here so that the
 * first drawing has it, and is encoded because its filter and groups may quote the file.
 */
export function pageHtml(
  webview: vscode.Webview,
  dist: vscode.Uri,
  panelId: number,
  view: string,
): string {
  const nonce = randomBytes(16).toString('base64');
  const url = (name: string): string =>
    webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString();
  const policy = [
    "default-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    `style-src ${webview.cspSource}`,
    `font-src ${webview.cspSource}`,
    `script-src 'nonce-${nonce}'`,
  ].join('; ');
  const menuContext = JSON.stringify({ symscopePanel: panelId });
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="UTF-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Symbol table</title>
    <link rel="stylesheet" href="${url('webview.css')}">
  </head>
  <body data-vscode-context='${menuContext}' data-view="${encodeURIComponent(view)}">
    <main id="app"></main>
    <script nonce="${nonce}" src="${url('webview.js')}"></script>
  </body>
</html>`;
}
