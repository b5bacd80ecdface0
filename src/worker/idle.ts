import type { Steps } from '../table';

/** The panel is still drawing an answer for about this long, and needs the processor more. */
const QUIET_MS = 200;
/** A request waits at most about this long for idle work. */
const SLICE_MS = 4;

/** Runs steps while no request is in hand. */
export class IdleWork {
  private timer: NodeJS.Timeout | undefined;

  /** `start` gives the work that is left. Work that is done must cost nothing to pass over. */
  constructor(private readonly start: () => Steps<void>) {}

  pause(): void {
    clearTimeout(this.timer);
  }

  resume(): void {
    this.timer = setTimeout(() => this.run(this.start()), QUIET_MS);
  }

  private run(steps: Steps<void>): void {
    const until = performance.now() + SLICE_MS;
    while (!steps.next().done) {
      if (performance.now() < until) continue;
      this.timer = setTimeout(() => this.run(steps));
      return;
    }
  }
}
