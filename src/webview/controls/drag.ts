/** Reports how far the pointer has moved since `start`, until it is let go. */
export function trackDrag(start: PointerEvent, onMove: (dx: number, dy: number) => void): void {
  if (start.button !== 0) return;
  const handle = start.currentTarget as HTMLElement;
  const move = (event: PointerEvent): void =>
    onMove(event.clientX - start.clientX, event.clientY - start.clientY);
  const stop = (): void => handle.removeEventListener('pointermove', move);
  start.preventDefault();
  handle.setPointerCapture(start.pointerId);
  handle.addEventListener('pointermove', move);
  handle.addEventListener('lostpointercapture', stop, { once: true });
}
