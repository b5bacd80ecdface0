// Reads and works a panel as a user does.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { until, type VSCode } from '../harness';

export function fixturePath(name: string) {
  return fileURLToPath(new URL(`../../fixtures/bin/${name}`, import.meta.url));
}

export function fixture(name: string) {
  return readFileSync(fixturePath(name));
}

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

export class PanelDriver {
  constructor(private readonly code: VSCode) {}

  get view() {
    return this.code.panel();
  }

  get grid() {
    return this.view.getByRole('treegrid');
  }

  get filterBox() {
    return this.view.getByRole('combobox', { name: 'Filter' });
  }

  /** Opens a file on its symbols' own bytes, which tests can state. */
  async open(name: string) {
    await this.openAsIs(name);
    await this.measure('Symbols');
  }

  async openAsIs(name: string) {
    await this.code.openPanel(name);
    await this.view.locator('.row[data-line]').first().waitFor();
  }

  async measure(label: string) {
    await this.view.getByRole('combobox', { name: 'Measure' }).selectOption({ label });
    await this.settled();
  }

  /** The names on show, without those of bytes that have no symbol. */
  async symbols() {
    return (await this.names()).filter((name) => !name.startsWith('('));
  }

  button(name: string | RegExp) {
    return this.view.getByRole('button', { name, exact: true });
  }

  text(selector: string) {
    return this.view.locator(selector).innerText();
  }

  /** The cells of the rows on show. */
  column(id: string) {
    return this.view.locator(`.row[data-line] [data-column="${id}"]`).allTextContents();
  }

  names() {
    // What follows a group's name only says what is in it.
    return this.view
      .locator('.row[data-line] [data-column="demangled"]')
      .evaluateAll((cells) =>
        cells.map((cell) =>
          cell.textContent.slice(
            0,
            cell.textContent.length - (cell.querySelector('.mostly')?.textContent.length ?? 0),
          ),
        ),
      );
  }

  selectedNames() {
    return this.view.locator('.row[aria-selected="true"] .name').allTextContents();
  }

  headings() {
    return this.grid.getByRole('columnheader').allTextContents();
  }

  row(name: string) {
    const cell = this.view.locator('.name').getByText(name, { exact: true });
    return this.view.locator('.row[data-line]', { has: cell }).first();
  }

  async filter(text: string) {
    await this.filterBox.fill(text);
    await this.filterBox.blur();
    await this.settled();
  }

  settled() {
    return this.view.locator('[aria-busy="true"]').waitFor({ state: 'detached' });
  }

  async sortBy(title: string) {
    await this.grid.getByRole('button', { name: title, exact: true }).click();
    await this.settled();
  }

  /** Replaces the fields of a list of chips. */
  async setKeys(label: string, ...fields: string[]) {
    const chips = this.view.getByRole('group', { name: label, exact: true });
    const remove = chips.getByRole('button', { name: /^Remove/ });
    while ((await remove.count()) > 0) await remove.first().click();
    for (const field of fields) {
      await chips.getByRole('button', { name: 'Add a Field' }).click();
      await this.pick(field);
      await chips.getByRole('button', { name: field, exact: true }).waitFor();
    }
    await this.settled();
  }

  groupBy(...fields: string[]) {
    return this.setKeys('Group by', ...fields);
  }

  /** Clicks the entry of VS Code's quick pick that has exactly this label. */
  async pick(label: string) {
    const { page } = this.code;
    await page.locator('.quick-input-box input').fill(label);
    const labels = page.locator('.quick-input-list .label-name');
    await labels.getByText(label, { exact: true }).first().click();
  }

  /** Answers VS Code's dialog for opening or saving a file. */
  async choosePath(title: string, name: string) {
    const { page } = this.code;
    const dialog = page.locator('.quick-input-widget:visible', {
      has: page.locator('.quick-input-title').getByText(title, { exact: true }),
    });
    await dialog.locator('.monaco-list-row').first().waitFor();
    await dialog.locator('.quick-input-box input').fill(this.code.path(name));
    // The dialog ignores its button while it lists a folder, and does not show when that is.
    await until(async () => {
      if (await dialog.isHidden()) return true;
      await dialog
        .locator('.quick-input-action .monaco-button:visible')
        .first()
        .click({ timeout: 2000 });
    });
  }

  async menu(target, entry: string) {
    await target.click({ button: 'right' });
    await this.pickInMenu(entry);
  }

  async pickInMenu(entry: string) {
    const item = this.code.page.getByRole('menuitem', { name: entry, exact: true });
    // A menu ignores the mouse for a moment after it opens, but never the keyboard.
    await item.hover();
    await this.code.page.keyboard.press('Enter');
  }

  async keys(...keys: string[]) {
    for (const key of keys) await this.code.page.keyboard.press(key);
  }

  /** What axe-core finds wrong with the panel. */
  async violations() {
    const frame = await (await this.view.locator('body').elementHandle()).ownerFrame();
    if (!(await frame.evaluate('"axe" in window'))) await frame.evaluate(AXE);
    const { violations } = await frame.evaluate('axe.run()');
    return violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html.slice(0, 120)} ${node.failureSummary}`),
    );
  }
}
