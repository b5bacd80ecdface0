import { LIMITS, checkLimit } from '../limits';
import { TextList } from '../reading/builder';

export interface Imports {
  /** Without folders. Entry 0 is '' and means that the file does not say. */
  readonly libraries: string[];
  /** For each row, an index into `libraries`. Only undefined rows have one. */
  readonly library: Uint32Array;
  /** In the file's order, each with the highest version that it must have of each family. */
  readonly needs: { library: string; versions: string[] }[];
}

/** Collects what the images of one binary ask of other files. */
export class ImportList {
  readonly libraries = new TextList();
  readonly needs = new Map<number, Set<string>>();
  /** Of the image in hand. A name may be imported from several libraries, and has a row for each. */
  readonly byName = new Map<string, { libraries: number[]; taken: number }>();

  /** Gives the library's index. */
  need(library: string, version?: string): number {
    const index = this.libraries.indexOf(library);
    if (index === 0) return 0;
    const versions = this.needs.get(index) ?? new Set();
    this.needs.set(index, version ? versions.add(version) : versions);
    return index;
  }

  add(name: string, library: number): void {
    const known = this.byName.get(name);
    if (known) known.libraries.push(library);
    else this.byName.set(name, { libraries: [library], taken: 0 });
    checkLimit(this.byName.size, LIMITS.labels, 'imports');
  }

  /** The library of the next row that has this name. */
  take(name: string): number {
    const entry = this.byName.get(name);
    return entry ? entry.libraries[Math.min(entry.taken++, entry.libraries.length - 1)] : 0;
  }
}

/** An ELF file may import one name in two versions, from two libraries. */
export function versionedName(name: string, version: string): string {
  return version ? `${name}\0${version}` : name;
}
