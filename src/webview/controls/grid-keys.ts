const STEPS: Readonly<Record<string, readonly [rows: number, cells: number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-10, 0],
  PageDown: [10, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
};

/** Arrow keys for an HTML table whose focusable cells have a `tabindex`. Enter is a click. */
export function onGridKey(event: KeyboardEvent): void {
  const table = event.currentTarget as HTMLTableElement;
  const target = event.target as HTMLElement;
  if (event.ctrlKey || event.metaKey || event.altKey || target.tagName === 'BUTTON') return;
  if (event.key === 'Enter' || event.key === ' ') {
    event.preventDefault();
    return target.click();
  }
  if (!(event.key in STEPS)) return;
  event.preventDefault();
  const rows = [...table.rows]
    .map((row) => [...row.cells].filter((cell) => cell.hasAttribute('tabindex')))
    .filter((cells) => cells.length > 0);
  const row = rows.findIndex((cells) => cells.some((cell) => cell === target));
  if (row < 0) return rows[0]?.[0].focus();
  const at = <T>(items: T[], index: number): T =>
    items[Math.max(0, Math.min(items.length - 1, index))];
  const [down, right] = STEPS[event.key];
  at(at(rows, row + down), rows[row].findIndex((cell) => cell === target) + right).focus();
}
