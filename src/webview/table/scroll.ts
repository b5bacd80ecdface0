// The arithmetic of scrolling. Browsers cap an element's height at 17 to 33 million pixels, less
// when zoomed, and the virtual lists on npm stop there or keep an entry for every row. Here the
// position is a line number, and past a safe height the scroll bar is only a scaled picture of it.

export const ROW_HEIGHT = 22;
const MAX_HEIGHT = 4_000_000;

export interface Geometry {
  /** The lines that fit; it has a fraction. */
  readonly visibleLines: number;
  /** The largest line that can be at the top. */
  readonly maxTop: number;
  /** How far the element scrolls, in pixels. */
  readonly travel: number;
  /** Whether a pixel of the scroll bar is more than a pixel of rows. */
  readonly scaled: boolean;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}

export function measure(lineCount: number, height: number): Geometry {
  const visibleLines = Math.max(0, height) / ROW_HEIGHT;
  const maxTop = Math.max(0, lineCount - visibleLines);
  const full = Math.round(maxTop * ROW_HEIGHT);
  return { visibleLines, maxTop, travel: Math.min(full, MAX_HEIGHT), scaled: full > MAX_HEIGHT };
}

export function toScrollTop(top: number, { maxTop, travel }: Geometry): number {
  return maxTop === 0 ? 0 : Math.round((clamp(top, 0, maxTop) / maxTop) * travel);
}

export function fromScrollTop(scrollTop: number, { maxTop, travel }: Geometry): number {
  // On a zoomed page the end of the scroll bar may fall short by a part of a pixel.
  return scrollTop > travel - 1 ? maxTop : (Math.max(0, scrollTop) / travel) * maxTop;
}

/** The nearest position that shows the whole of `line`. */
export function topShowing(line: number, top: number, { visibleLines }: Geometry): number {
  return Math.min(line, Math.max(top, line + 1 - visibleLines));
}

const PAGE_STEP = 32;

/** The lines to ask for: those in sight and a margin, moving in steps to spare requests. */
export function pageAround(top: number, height: number): { start: number; count: number } {
  const step = Math.floor(top / PAGE_STEP);
  const start = Math.max(0, step - 1) * PAGE_STEP;
  const end = (step + Math.ceil(height / ROW_HEIGHT / PAGE_STEP) + 2) * PAGE_STEP;
  return { start, count: end - start };
}
