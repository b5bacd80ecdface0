import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

interface Size {
  readonly width: number;
  readonly height: number;
}

/** The room inside an element, without its scroll bars. A hidden panel keeps its last size. */
export function useSize(ref: RefObject<HTMLElement | null>): Size {
  const [size, setSize] = useState<Size>({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const element = ref.current;
    if (!element) return undefined;
    const observer = new ResizeObserver(([{ contentRect }]) => {
      // Rounding up, on a zoomed page, would bring a scroll bar for part of a pixel.
      const [width, height] = [contentRect.width, contentRect.height].map(Math.floor);
      if (width > 0 && height > 0) setSize({ width, height });
    });
    observer.observe(element);
    setSize({ width: element.clientWidth, height: element.clientHeight });
    return () => observer.disconnect();
  }, []);
  return size;
}
