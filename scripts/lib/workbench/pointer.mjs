// Pointing at text, which has no element of its own in an editor or a terminal.
import { until } from './vscode.mjs';

/** The middle of where `text` is drawn inside the elements that match `selector`. */
function locateText(code, selector, text) {
  return code.page.evaluate(
    ([selector, text]) => {
      for (const line of document.querySelectorAll(selector)) {
        let offset = line.textContent.replaceAll('\xa0', ' ').indexOf(text);
        if (offset < 0) continue;
        offset += text.length >> 1;
        const nodes = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
        while (offset >= nodes.nextNode().length) offset -= nodes.currentNode.length;
        const range = document.createRange();
        range.setStart(nodes.currentNode, offset);
        range.setEnd(nodes.currentNode, offset + 1);
        const { x, y, width, height } = range.getBoundingClientRect();
        if (width > 0) return { x: x + width / 2, y: y + height / 2 };
      }
      return undefined;
    },
    [selector, text],
  );
}

/** Moves the pointer onto `text`, in an editor unless `selector` says otherwise. */
export async function pointAt(code, text, selector = '.view-line') {
  const { x, y } = await until(() => locateText(code, selector, text));
  // The terminal ignores a pointer that comes back to the cell that it left.
  await code.page.mouse.move(x - 10, y);
  await code.page.mouse.move(x, y);
}

/** The terminal looks for a line's links again only after the pointer has been on another line. */
async function pointBelow(code, text, selector) {
  const { x, y } = await until(() => locateText(code, selector, text));
  await code.page.mouse.move(x, y + 20);
}

/** Rests the pointer on `text`, and returns the hover once it holds `expected`. */
export function hoverOver(code, text, expected, selector) {
  const hovers = code.page.locator('.monaco-hover:visible');
  const hover = hovers.filter({ hasText: expected });
  // A hover is dropped when the editor is laid out again, as it is soon after it opens.
  return until(async () => {
    await code.page.mouse.move(0, 0);
    await hovers.waitFor({ state: 'hidden', timeout: 5000 });
    if (selector) await pointBelow(code, text, selector);
    await pointAt(code, text, selector);
    await hover.waitFor({ timeout: 5000 });
    return hover;
  });
}
