import { damaged } from '../../io/bytes';
import type { Anatomy, RootKind } from '../anatomy';
import type { Claims, Part } from '../lists';
import { NOWHERE } from '../places';

/** Like `Claims.add`, but one claim serves for neighbours that are alike. */
export function claimOn(
  claims: Claims,
  offset: number,
  size: number,
  part: Part,
  owner: number,
): void {
  const last = claims.count - 1;
  const continues =
    last >= 0 &&
    claims.owner[last] === owner &&
    claims.part[last] === part &&
    claims.start[last] + claims.size[last] === claims.origin + offset &&
    offset > 0;
  if (continues && size > 0) claims.size[last] += size;
  else claims.add(offset, size, part, owner);
}

export function addRoot(out: Anatomy, place: number, kind: RootKind): void {
  if (place !== NOWHERE) out.roots.push({ place, kind });
}

export function addBoundary(out: Anatomy, place: number): void {
  if (place !== NOWHERE) out.boundaries.push(place);
}

/** Tables that overlap, or repeat counts, could ask for work out of all proportion to the file. */
export class WorkBudget {
  private left: number;

  constructor(fileBytes: number) {
    this.left = 2 * fileBytes + 1024;
  }

  spend(entries = 1): void {
    if ((this.left -= entries) < 0)
      throw damaged('damaged: its tables have more entries than there is room for');
  }
}
