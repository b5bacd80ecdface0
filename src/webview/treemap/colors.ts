import type { Tile } from '../../protocol';

/** Paul Tol's "light" scheme: distinct under colour blindness, and made to carry black text. */
export const PALETTE = [
  '#77aadd',
  '#ee8866',
  '#44bb99',
  '#eedd88',
  '#ffaabb',
  '#99ddff',
  '#bbcc33',
  '#aaaa00',
  '#a6a9ad',
];

const OTHER = { label: 'other', color: PALETTE[PALETTE.length - 1] };

/** For tiles that have no value. */
const NONE = { label: 'none', color: '#e4e0d6' };

/** A kind has its colour in every file. Those that are alike share one. */
const KINDS: readonly (readonly [label: string, ...kinds: string[]])[] = [
  ['function', 'function', 'operator', 'accessor'],
  ['data', 'data', 'thread-local', 'guard', 'global'],
  ['constructor, destructor', 'constructor', 'destructor'],
  ['vtable, witness', 'vtable', 'witness'],
  ['closure', 'closure'],
  ['thunk', 'thunk'],
  ['type-info, metadata', 'type-info', 'metadata'],
  ['label', 'label'],
];

interface Entry {
  readonly label: string;
  readonly color: string;
}

export interface Coloring {
  readonly legend: readonly Entry[];
  colorOf(tile: Tile): string;
}

/** Warm for growth and cool for savings; the stronger shade is for all of a tile's bytes. */
const GROWTH = {
  added: '#ee8866',
  grown: '#f7c4a8',
  shrunk: '#b9d7f0',
  removed: '#77aadd',
  'same size': OTHER.color,
};

function growthOf({ size, before, after }: Tile): keyof typeof GROWTH {
  if (size > 0) return before === 0 ? 'added' : 'grown';
  if (size < 0) return after === 0 ? 'removed' : 'shrunk';
  return 'same size';
}

/** The crates that have the most bytes get the colours, and the rest share grey. */
export function colorTiles(tiles: readonly Tile[], by: 'kind' | 'crate' | 'growth'): Coloring {
  if (by === 'growth') {
    const legend = Object.entries(GROWTH).map(([label, color]) => ({ label, color }));
    return { legend, colorOf: (tile) => GROWTH[growthOf(tile)] };
  }
  // What is too small to draw has no value of its own, so it follows its group.
  const valueOf = (tile: Tile): string | null =>
    ((tile.type === 'rest' && tiles[tile.parent]) || tile)[by];
  const bytes = new Map<string | null, number>();
  for (const tile of tiles) {
    if (!tile.open) bytes.set(valueOf(tile), (bytes.get(valueOf(tile)) ?? 0) + tile.size);
  }
  const present = [...bytes].sort((a, b) => b[1] - a[1]).flatMap(([label]) => label || []);
  const families =
    by === 'kind' ? KINDS : present.slice(0, PALETTE.length - 1).map((it) => [it, it]);
  const entryOf = new Map<string | null, Entry>([[null, NONE]]);
  families.forEach(([label, ...values], index) => {
    const entry = { label, color: PALETTE[index] };
    for (const value of values) entryOf.set(value, entry);
  });
  const lookUp = (value: string | null): Entry => entryOf.get(value) ?? OTHER;
  const used = new Set([...bytes.keys()].map(lookUp));
  const order = new Set([...present.map(lookUp).filter((entry) => entry !== OTHER), OTHER, NONE]);
  return {
    legend: [...order].filter((entry) => used.has(entry)),
    colorOf: (tile) => lookUp(valueOf(tile)).color,
  };
}
