/** Counts votes for components. */
export class Votes {
  total = 0;
  winner = 0;
  most = 0;
  private readonly counts = new Map<number, number>();

  add(component: number, weight = 1): void {
    if (component === 0) return;
    const count = (this.counts.get(component) ?? 0) + weight;
    this.counts.set(component, count);
    this.total += weight;
    if (count > this.most || this.winner === 0) [this.winner, this.most] = [component, count];
  }

  /** The winner if it has at least this share of the votes; else 0. */
  withShare(share: number): number {
    return this.most >= share * this.total ? this.winner : 0;
  }
}
