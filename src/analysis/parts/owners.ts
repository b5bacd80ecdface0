// Gives each literal to the one symbol that refers to it, directly or through other literals.
import { NO_SECTION, Part, StartIndex, type Anatomy } from '../../binary';
import type { RowList } from './entries';
import { NO_OWNER } from './model';
import type { Pieces } from './nameless';
import { Role } from './roles';
import { Holder, type Spans } from './spans';
import type { Targets } from './targets';

// A node is a row, `NO_OWNER` for something that belongs to no symbol, or a piece.
const nodeOfPiece = (piece: number): number => -2 - piece;
const pieceOfNode = nodeOfPiece;

/** What a piece's owner is until a referrer is found, and when there are several. */
const UNKNOWN = -2;
const SEVERAL = -3;
/** A relocation patches a slot, which stands for a stub, which stands for a symbol. */
const MOST_STEPS = 6;
/** How many references to other shared literals are followed to find one literal's sharers. */
const MOST_FOLLOWED = 256;

export class Owners {
  private readonly pieceIndex: StartIndex;
  private readonly owner: Int32Array;
  /** The nodes that refer to piece `i` are those of `referrers` from `first[i]` to `first[i + 1]`. */
  private readonly first: Uint32Array;
  private readonly referrers: Int32Array;
  /** For each row and piece, the last piece whose sharers it was counted for, plus 1. */
  private readonly rowSeen: Uint32Array;
  private readonly pieceSeen: Uint32Array;

  constructor(
    private readonly anatomy: Anatomy,
    private readonly spans: Spans,
    private readonly pieces: Pieces,
    private readonly roles: Uint8Array,
    targets: Targets,
  ) {
    this.pieceIndex = new StartIndex(pieces.start, pieces.count);
    this.owner = new Int32Array(pieces.count).fill(UNKNOWN);
    this.first = new Uint32Array(pieces.count + 1);
    this.referrers = new Int32Array(targets.count + pieces.count);
    this.rowSeen = new Uint32Array(roles.length);
    this.pieceSeen = new Uint32Array(pieces.count);
    this.findReferrers(targets);
    this.spread();
  }

  /** The row that owns what is at a place, or `NO_OWNER`. */
  at(place: number): number {
    const node = this.nodeAt(place);
    return node >= NO_OWNER ? node : this.of(pieceOfNode(node));
  }

  of(piece: number): number {
    return this.owner[piece] >= 0 ? this.owner[piece] : this.pieces.label[piece];
  }

  /** Adds the rows that share a piece; none if there are too many ways to it to follow. */
  listSharers(piece: number, into: RowList): void {
    if (this.owner[piece] !== SEVERAL) return;
    const { first, referrers, owner, rowSeen, pieceSeen } = this;
    const before = into.count;
    const mark = piece + 1;
    const pending = [piece];
    let left = first[piece + 1] - first[piece] + MOST_FOLLOWED;
    pieceSeen[piece] = mark;
    for (let next; (next = pending.pop()) !== undefined;) {
      if ((left -= first[next + 1] - first[next]) < 0) return void (into.count = before);
      for (let i = first[next]; i < first[next + 1]; i++) {
        const inner = pieceOfNode(referrers[i]);
        const row = inner < 0 ? referrers[i] : owner[inner];
        if (row >= 0 && rowSeen[row] !== mark) {
          rowSeen[row] = mark;
          into.push(row);
        } else if (row === SEVERAL && pieceSeen[inner] !== mark) {
          pieceSeen[inner] = mark;
          pending.push(inner);
        }
      }
    }
  }

  private nodeAt(place: number): number {
    const { spans, pieces, roles } = this;
    const { places, binary } = this.anatomy;
    for (let steps = 0; steps < MOST_STEPS && place >= 0; steps++) {
      const row = places.rowAt(place);
      if (row >= 0) {
        if (row >= roles.length) break;
        const { section, offset } = binary.symbols;
        if (roles[row] !== Role.Literal || section[row] === NO_SECTION) return row;
        place = places.of(section[row], offset[row]);
        continue;
      }
      const span = spans.index.find(place);
      const holder = spans.holder[span];
      const value = spans.value[span];
      if (holder === Holder.Symbol) return value;
      if (holder === Holder.Claims) {
        place = spans.claimedFor(span, place);
        continue;
      }
      if (holder < Holder.Unsized) break;
      const piece = this.pieceIndex.find(place);
      return piece >= 0 && place < pieces.end[piece] ? nodeOfPiece(piece) : value;
    }
    return NO_OWNER;
  }

  private findReferrers(targets: Targets): void {
    const { pieces, first, referrers } = this;
    const { binary, places } = this.anatomy;
    // BOLT leaves the old copy of each function that it moves, without its name.
    const old = binary.sections.findIndex(({ name }) => name === '.bolt.org.text');
    const [oldStart, oldEnd] = old < 0 ? [0, 0] : places.starts.subarray(old, old + 2);
    let count = 0;
    for (let piece = 0, target = 0; piece < pieces.count; piece++) {
      if (pieces.isTail[piece]) referrers[count++] = nodeOfPiece(piece - 1);
      for (; target < targets.count && targets.place[target] < pieces.end[piece]; target++) {
        const inside = targets.place[target] - pieces.start[piece];
        if (pieces.part[piece] !== Part.Literal || inside < 0) continue;
        // Only a label's size vouches for a reference that started no literal of its own.
        if (inside > 0 && pieces.label[piece] === NO_OWNER) continue;
        const from = targets.from[target];
        const node = this.nodeAt(from);
        const isDead = node < NO_OWNER && from >= oldStart && from < oldEnd;
        if (node !== nodeOfPiece(piece) && !isDead) referrers[count++] = node;
      }
      first[piece + 1] = count;
    }
  }

  /** An owner only ever goes from unknown to one row to several, so each piece is visited thrice at most. */
  private spread(): void {
    const { pieces, first, referrers, owner } = this;
    const firstUse = new Int32Array(pieces.count).fill(-1);
    const nextUse = new Int32Array(first[pieces.count]);
    const used = new Uint32Array(nextUse.length);
    const pending: number[] = [];
    const offer = (piece: number, row: number): void => {
      if (owner[piece] === row || owner[piece] === SEVERAL) return;
      owner[piece] = owner[piece] === UNKNOWN ? row : SEVERAL;
      pending.push(piece);
    };
    for (let piece = 0; piece < pieces.count; piece++) {
      for (let i = first[piece]; i < first[piece + 1]; i++) {
        const inner = pieceOfNode(referrers[i]);
        if (inner < 0) {
          offer(piece, referrers[i] === NO_OWNER ? SEVERAL : referrers[i]);
        } else if (first[inner] === first[inner + 1]) {
          // Nameless code, or data whose own referrer was missed, may be anybody's.
          offer(piece, pieces.label[inner] === NO_OWNER ? SEVERAL : pieces.label[inner]);
        } else {
          nextUse[i] = firstUse[inner];
          firstUse[inner] = i;
          used[i] = piece;
        }
      }
    }
    for (let piece; (piece = pending.pop()) !== undefined;) {
      for (let i = firstUse[piece]; i >= 0; i = nextUse[i]) offer(used[i], owner[piece]);
    }
  }
}
