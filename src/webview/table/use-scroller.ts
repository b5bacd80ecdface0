import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { state, update } from '../store';
import { clamp, fromScrollTop, ROW_HEIGHT, toScrollTop, type Geometry } from './scroll';

interface Handlers {
  onScroll(): void;
  onWheel?(event: WheelEvent): void;
}

/** Keeps an element's scroll bar and `state.top` in step, once the rows on show are current. */
export function useScroller(
  element: RefObject<HTMLElement | null>,
  geometry: Geometry,
  current: boolean,
): Handlers {
  /** Where the scroll bar was last seen, which tells the user's scrolling from our own. */
  const known = useRef(0);

  useLayoutEffect(() => {
    const scroller = element.current;
    if (!scroller || !current || geometry.visibleLines === 0) return;
    if (state.top > geometry.maxTop) update({ top: geometry.maxTop });
    const wanted = toScrollTop(state.top, geometry);
    if (Math.abs(wanted - known.current) < 1) return;
    scroller.scrollTop = wanted;
    known.current = scroller.scrollTop;
  });

  const onScroll = (): void => {
    const scrollTop = element.current?.scrollTop ?? 0;
    if (scrollTop === known.current) return;
    known.current = scrollTop;
    update({ top: fromScrollTop(scrollTop, geometry) });
  };

  // On a scaled scroll bar, the browser's own wheel would skip rows.
  const onWheel = (event: WheelEvent): void => {
    if (event.ctrlKey || event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
    event.preventDefault();
    const linesPerUnit = [1 / ROW_HEIGHT, 1, geometry.visibleLines][event.deltaMode];
    update({ top: clamp(state.top + event.deltaY * linesPerUnit, 0, geometry.maxTop) });
  };

  return { onScroll, onWheel: geometry.scaled ? onWheel : undefined };
}
