/** A directed graph in two columns: the edges of node `n` are from `first[n]` to `first[n + 1]`. */
export class Edges {
  private constructor(
    readonly first: Uint32Array,
    readonly target: Uint32Array,
    /** 1 for an edge that is only possible. */
    readonly isPossible: Uint8Array,
  ) {}

  static of(nodes: number, from: Uint32Array, to: Uint32Array, isPossible: Uint8Array): Edges {
    const edges = Edges.withRoomFor(nodes, from);
    for (let i = from.length - 1; i >= 0; i--) edges.put(from[i], to[i], isPossible[i]);
    return edges;
  }

  /** Leaves `first` at each node's end, from which `put` counts down. */
  private static withRoomFor(nodes: number, sources: Uint32Array): Edges {
    const first = new Uint32Array(nodes + 1);
    for (let i = 0; i < sources.length; i++) first[sources[i]]++;
    for (let node = 1; node <= nodes; node++) first[node] += first[node - 1];
    return new Edges(first, new Uint32Array(sources.length), new Uint8Array(sources.length));
  }

  get nodes(): number {
    return this.first.length - 1;
  }

  reversed(): Edges {
    const { first, target, isPossible } = this;
    const edges = Edges.withRoomFor(this.nodes, target);
    for (let node = this.nodes - 1; node >= 0; node--) {
      for (let edge = first[node]; edge < first[node + 1]; edge++) {
        edges.put(target[edge], node, isPossible[edge]);
      }
    }
    return edges;
  }

  /** Gives `mark` to `start` and to all that it leads to, going only through nodes marked 0. */
  flood(start: number, marks: Uint8Array, mark: number, stack: Uint32Array): void {
    if (marks[start] !== 0) return;
    const { first, target } = this;
    marks[start] = mark;
    stack[0] = start;
    for (let depth = 1; depth > 0;) {
      const node = stack[--depth];
      for (let edge = first[node]; edge < first[node + 1]; edge++) {
        if (marks[target[edge]] !== 0) continue;
        marks[target[edge]] = mark;
        stack[depth++] = target[edge];
      }
    }
  }

  private put(from: number, to: number, isPossible: number): void {
    const edge = --this.first[from];
    this.target[edge] = to;
    this.isPossible[edge] = isPossible;
  }
}
