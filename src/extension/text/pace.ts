const SLICE_MS = 8;

/** For long loops: awaiting the result between steps lets other extensions run every few ms. */
export function createPacer(): () => Promise<void> {
  let sliceStart = performance.now();
  return async () => {
    if (performance.now() - sliceStart < SLICE_MS) return;
    await new Promise((resolve) => setTimeout(resolve));
    sliceStart = performance.now();
  };
}
