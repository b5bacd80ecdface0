/** Gives the keyboard to the table, or to whatever stands in its place. */
export function focusMain(): void {
  document.querySelector<HTMLElement>('[data-main]')?.focus({ preventScroll: true });
}

/**
 * When the panel has the focus and none of its parts does, as on opening or after a view has been
 * replaced, keys would go nowhere. It never takes the focus from the rest of VS Code.
 */
export function keepFocus(): void {
  if (document.hasFocus() && document.activeElement === document.body) focusMain();
}

export function focusFilter(): void {
  const input = document.querySelector<HTMLInputElement>('.filter input');
  input?.focus();
  input?.select();
}
