import type { ByteSource } from '../io/source';
import { isDamage } from '../io/bytes';
import { LIMITS, checkLimit } from '../limits';
import type { Offsets } from '../lookup/offsets';
import type { Binary, Notice, StoredImage } from '../model';
import { Claims, LEAST_ROOM, PlaceList, References } from './lists';
import { Places } from './places';

/** Why the program keeps something although nothing in it refers to that. */
export type RootKind = 'entry point' | 'export' | 'initialiser' | 'vector table' | 'runtime data';

/** What a file states about its bytes, beyond its sections and symbols. */
export class Anatomy {
  readonly places: Places;
  readonly claims: Claims;
  readonly references: References;
  readonly roots: Readonly<Record<RootKind, PlaceList>>;
  /** Places at which something is known to start or end: unwound functions, strings, constants. */
  readonly boundaries: PlaceList;
  /** The source file of each unit of the debug data. */
  readonly units: string[] = [];
  /** What is missing from the answer, and why. */
  readonly notices: Notice[] = [];
  /** Where each image starts. The members of a thin archive count as if they followed it. */
  readonly origins: readonly number[];
  /** What the parts add up to: the file or its slice; a thin archive together with its members. */
  readonly totalBytes: number;
  /** Set when code could not be scanned. A literal then has no known end, and no sure owner. */
  missesReferences = false;
  private failures = 0;

  constructor(
    readonly binary: Binary,
    /** Whether what stripping removes may be left undivided. */
    readonly onlyShipped = false,
  ) {
    this.places = new Places(binary);
    const [whole] = binary.images;
    let end = whole.size;
    this.origins = binary.images.map(({ path, offset, size }) =>
      path === whole.path ? offset - whole.offset : (end += size) - size,
    );
    this.totalBytes = end;
    // Growing a list costs a copy, so each starts with what most files need.
    const roomOf = (perRow: number): number => LEAST_ROOM + perRow * binary.symbols.count;
    this.claims = new Claims(roomOf(3), end, this.places);
    this.references = new References(roomOf(6), this.places);
    this.boundaries = new PlaceList(roomOf(2), this.places);
    const list = (): PlaceList => new PlaceList(LEAST_ROOM, this.places);
    this.roots = {
      'entry point': list(),
      export: list(),
      initialiser: list(),
      'vector table': list(),
      'runtime data': list(),
    };
  }

  /** Those that the dissectors found, and then those that the sections state. */
  allBoundaries(): Offsets {
    const { boundaries, places } = this;
    const { sections } = this.binary;
    const stated = sections.reduce((sum, it) => sum + (it.boundaries?.length ?? 0), 0);
    if (stated === 0) return boundaries.all;
    const all = places.list(boundaries.count + stated);
    all.set(boundaries.all);
    let count = boundaries.count;
    sections.forEach(({ boundaries: offsets = [] }, section) => {
      for (let i = 0; i < offsets.length; i++) all[count++] = places.of(section, offsets[i]);
    });
    return all;
  }

  /** Runs the reading of one table. Damage to it costs only what the table would have told. */
  tolerate(read: () => void): void {
    try {
      read();
    } catch (error) {
      if (!isDamage(error)) throw error;
      checkLimit(++this.failures, LIMITS.failures, 'tables cannot be read');
      this.note(
        `The file is ${error.message}. Some of its bytes have no owner for that.`,
        'damaged',
      );
    }
  }

  /** Adds a notice once, however many members give it. */
  note(message: string, code: Notice['code'] = 'owners'): void {
    const { notices } = this;
    if (notices.length >= MOST_NOTICES || notices.some((old) => old.message === message)) return;
    notices.push({ code, message });
  }
}

const MOST_NOTICES = 5;

/** One file, slice or member to take apart. */
export interface Subject {
  readonly image: StoredImage;
  readonly source: ByteSource;
  readonly out: Anatomy;
  /** Call it now and then in long work. It may throw to cancel. */
  readonly progress: (fraction: number | null) => void;
}

export type Dissector = (subject: Subject) => void | Promise<void>;
