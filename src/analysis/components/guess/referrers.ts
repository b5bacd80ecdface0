// Data that has a symbol but no telling name, as Rust's `anon.*`, goes with what refers to it.
import { countLeading, SymbolType, Use, type Anatomy } from '../../../binary';
import { nameStartsWith, type SymbolTable } from '../../../symbols';
import type { Guesses } from './sequence';

const ANONYMOUS = ['anon.', '.Lanon.', 'l_anon.', '_anon.'];
/** A vtable or a table of tables points to more such data, but not far down. */
const ROUNDS = 8;
const DISPUTED = 2 ** 32 - 1;

export function hasAnonymousData({ names: { list } }: SymbolTable, rows: Uint32Array): boolean {
  return rows.some(
    (row) =>
      list.type[row] !== SymbolType.Function &&
      ANONYMOUS.some((start) => nameStartsWith(list, row, start)),
  );
}

export function followReferences(
  table: SymbolTable,
  guesses: Guesses,
  { places, references }: Anatomy,
): void {
  const { symbols, sections } = table.binary;
  const { counted, order } = table.sizes;
  const { component } = guesses;
  const starts = counted.map((_, row) => places.of(symbols.section[row], symbols.offset[row]));
  const finderOf = (test: (row: number) => boolean): ((place: number) => number) => {
    const rows = order.filter((row) => counted[row] > 0 && test(row));
    const sorted = Float64Array.from(rows, (row) => starts[row]);
    return (place) => {
      if (places.rowAt(place) >= 0) return test(places.rowAt(place)) ? places.rowAt(place) : -1;
      const row = rows[countLeading(rows.length, (i) => sorted[i] <= place) - 1];
      return place < starts[row] + counted[row] ? row : -1;
    };
  };
  const referrerAt = finderOf(() => true);
  const targetAt = finderOf(
    (row) => component[row] === 0 && sections[symbols.section[row]]?.executable === false,
  );
  const edges: number[] = [];
  for (let i = 0; i < references.count; i++) {
    if (references.use[i] !== Use.Address && references.use[i] !== Use.Pointer) continue;
    const target = targetAt(references.to[i]);
    const referrer = target < 0 ? -1 : referrerAt(references.from[i]);
    if (referrer >= 0) edges.push(referrer, target);
  }
  for (let round = 0; round < ROUNDS; round++) {
    const claims = new Uint32Array(component.length);
    for (let i = 0; i < edges.length; i += 2) {
      const [id, target] = [component[edges[i]], edges[i + 1]];
      if (id !== 0) claims[target] = (claims[target] || id) === id ? id : DISPUTED;
    }
    claims.forEach((id, row) => {
      if (id === 0 || id === DISPUTED || component[row] !== 0) return;
      guesses.give(row, id);
      // Its referrer may be a generic that was instantiated anywhere.
      guesses.isTransparent[row] = 1;
    });
  }
}
