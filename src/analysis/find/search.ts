// Looks for wanted names in one binary after another, and keeps the best of what it finds.

import {
  type Binary,
  Binding,
  type FileAccess,
  type NameFilter,
  type Offer,
  type StoredImage,
  SymbolFlag,
  fileName,
  readOffer,
  reopen,
} from '../../binary';
import { demangle } from '../../demangle';
import { type Candidate, Candidates } from './candidates';
import { usualCause } from './causes';
import { judge } from './judge';
import type { LinkName } from './link-name';
import type { Finding, Question } from './model';
import { type Sighting, Shortlist } from './shortlist';
import { type Target, passedOver, targetOf } from './targets';
import { versionCandidates } from './versions';

interface SearchOptions {
  /** The machine that a definition must be for. */
  readonly arch?: string;
  /** The machine that this runs on. */
  readonly host?: string;
  /** Called often. It may throw, to end the search. */
  readonly checkpoint?: () => void;
}

interface Origin {
  /** The binary is this one member of the archive at its path. */
  readonly member?: string;
  /** The slice of a universal file, unless it is the default one. */
  readonly slice?: string;
}

const STRIPPED = ' A hidden or static definition leaves no trace in a stripped library.';

export class DefinitionSearch {
  /** Some file may have had its local symbols removed. */
  private hasStripped = false;
  /** Every file that was looked at, whether or not it holds a name. */
  private readonly files: string[] = [];
  private readonly candidates: Candidates;
  private readonly lists: Shortlist[];

  constructor(
    private readonly question: Question,
    private readonly options: SearchOptions = {},
  ) {
    this.candidates = new Candidates(question.wanted);
    this.lists = question.wanted.map(() => new Shortlist());
  }

  /** Any name of interest holds one of these. */
  get words(): readonly string[] {
    return this.candidates.sieve.rarest;
  }

  /** For `glanceAt`. */
  filterFor(file: string): NameFilter {
    const { candidates, question } = this;
    this.files.push(file);
    const hasVersions = question.wanted.some(({ isVersion }) => isVersion);
    return {
      noteStripped: () => (this.hasStripped = true),
      mayHold: (bytes) => candidates.sieve.passesAny(bytes),
      wants: (strings, start, end) =>
        hasVersions || candidates.ownersOf(strings, start, end, false).length > 0,
      noteReference: (strings, start, end, machine, member) => {
        for (const owner of candidates.ownersOf(strings, start, end, true)) {
          this.addReferrer(owner, targetOf('elf', machine), file, member);
        }
      },
    };
  }

  async add(binary: Binary, files: FileAccess, origin: Origin = {}): Promise<void> {
    this.hasStripped ||= binary.notices.some(({ code }) => code === 'stripped' || code === 'pdb');
    const found = [
      ...this.candidates.among(binary, this.options.checkpoint),
      ...versionCandidates(this.question.wanted, binary),
    ].sort((a, b) => a.row - b.row);
    if (found.length === 0) return;
    const sourceOf = await reopen(binary, files);
    let next = 0;
    for (const image of binary.images) {
      const first = next;
      while (image.format !== 'archive' && next < found.length && found[next].row < image.rowEnd)
        next++;
      if (next === first) continue;
      const within = found.slice(first, next);
      const names = within
        .filter(({ verdict, row }) => verdict.match === 'exact' && isDefined(binary, row))
        .map(({ raw }) => raw);
      const offer = readOffer(image.format, sourceOf(image), new Set(names));
      if (offer)
        for (const candidate of within) this.record(binary, image, offer, candidate, origin);
    }
  }

  findings(): Finding[] {
    const { arch, host } = this.options;
    const skipped = passedOver(this.question.incompatible ?? [], this.files);
    return this.question.wanted.map((wanted, owner) => {
      const name = this.candidates.names[owner];
      const { definitions, omitted } = this.lists[owner].best({ wanted, arch, host }, skipped);
      const cause = wanted.isVersion
        ? 'The program was linked with a newer release of the library than the one that is loaded: build it on the oldest system that it must run on.'
        : usualCause(name) + (this.hasStripped ? STRIPPED : '');
      const demangled =
        name.form === 'mangled' ? name.printed + (name.version && `@${name.version}`) : wanted.name;
      return {
        wanted: wanted.name,
        demangled,
        definitions,
        omitted,
        cause: definitions.length > 0 ? null : cause,
      };
    });
  }

  private addReferrer(owner: number, target: Target, file: string, member: string): void {
    const name = fileName(member || file);
    const isMentioned = this.question.mentioned?.has(name) ?? false;
    this.lists[owner].addReferrer({ ...target, name, isMentioned });
  }

  private record(
    binary: Binary,
    image: StoredImage,
    offer: Offer,
    candidate: Candidate,
    origin: Origin,
  ): void {
    const { symbols, path: file } = binary;
    const { owner, row, raw, name } = candidate;
    const wanted = this.question.wanted[owner];
    const member =
      [origin.member, binary.members[symbols.member[row]]].filter(Boolean).join('/') || null;
    const target = targetOf(image.format, offer.machine);
    if (!isDefined(binary, row)) return this.addReferrer(owner, target, file, member ?? '');
    const isLocal = symbols.binding[row] === Binding.Local;
    const version = binary.versions[symbols.version[row]];
    const isExact = candidate.verdict.match === 'exact' && !wanted.isVersion;
    const reach = isExact && !isLocal ? offer.reachOf(raw, version) : 'open';
    // A debug file adds only the local names that its stripped library has lost.
    if (reach === 'copy' || (offer.role === 'debug' && !isLocal)) return;
    const { role } = offer;
    const standing = { isLocal, version, role, reach, isCoff: image.format === 'coff' };
    const verdict = wanted.isVersion
      ? candidate.verdict
      : judge(wanted, this.candidates.names[owner], candidate, standing);
    const demangled = name.form === 'mangled' ? demangle(raw) : raw;
    const sighting: Sighting = {
      ...verdict,
      file,
      member,
      slice: origin.slice ?? null,
      version,
      name: raw,
      demangled,
      target,
      role,
      reach,
      identity: identityOf(name),
    };
    this.lists[owner].add(sighting);
  }
}

function isDefined({ symbols }: Binary, row: number): boolean {
  return (symbols.flags[row] & SymbolFlag.Defined) !== 0;
}

/** The same for a function's clones, its constructor variants, its versions and its import slot. */
function identityOf({ form, printed }: LinkName): string {
  return form === 'plain' ? printed.replace(/^_/, '') : printed;
}
