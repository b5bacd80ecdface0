import { advance, position, source } from '../../core/input';

const ALPHABET = 128;

/** Finds which of a table's codes stands at the cursor. The longest wins. */
export class CodeIndex {
  /** A trie, `ALPHABET` cells a state. Cell 0 of a state holds its row plus one. */
  private cells: Uint16Array | undefined;

  constructor(private readonly rows: readonly { readonly code: string }[]) {}

  /** Consumes the code and gives its row, or -1. */
  read(): number {
    const cells = (this.cells ??= this.build());
    let row = -1;
    let length = 0;
    for (let state = 0, at = position; source[at] > 0 && source[at] < ALPHABET;) {
      state = cells[state * ALPHABET + source[at++]];
      if (state === 0) break;
      if (cells[state * ALPHABET] === 0) continue;
      row = cells[state * ALPHABET] - 1;
      length = at - position;
    }
    advance(length);
    return row;
  }

  private build(): Uint16Array {
    const mostStates = this.rows.reduce((sum, { code }) => sum + code.length, 1);
    const cells = new Uint16Array(mostStates * ALPHABET);
    let states = 1;
    this.rows.forEach(({ code }, row) => {
      let state = 0;
      for (let i = 0; i < code.length; i++) {
        state = cells[state * ALPHABET + code.charCodeAt(i)] ||= states++;
      }
      cells[state * ALPHABET] = row + 1;
    });
    return cells;
  }
}
