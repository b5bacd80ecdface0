// From what a file states to an owner for each of its bytes. A byte goes to the first of: a claim,
// a symbol, a literal with its referrer, padding, and the rest.
import { reopen, type Anatomy } from '../../binary';
import type { SymbolTable } from '../../symbols';
import { fingerprintsOf } from './contents';
import { FileLayout, ImageBytes } from './layout';
import type { Parts } from './model';
import { Divider } from './nameless';
import { Claimed } from './overlaps';
import { Owners } from './owners';
import { findRoles } from './roles';
import { Spans } from './spans';
import { Tally } from './tally';
import { Targets } from './targets';

const PHASE = 'Finding the owner of each byte';

interface PartOptions {
  readonly fingerprints?: boolean;
  /** All an owner's bytes but its names are then one entry of `data`, with no section. That is quicker. */
  readonly onlyTotals?: boolean;
}

/** The entries' `fileBytes` add up to `anatomy.totalBytes`. */
export function findParts(
  table: SymbolTable,
  anatomy: Anatomy,
  { fingerprints = false, onlyTotals = false }: PartOptions = {},
): Promise<Parts> {
  const { binary, sizes } = table;
  table.monitor(PHASE, 0.1);
  return table.withFiles(async (files) => {
    const layout = new FileLayout(anatomy, new ImageBytes(binary, await reopen(binary, files)));
    const claimed = new Claimed(anatomy.claims, anatomy.totalBytes);
    table.monitor(PHASE, 0.2);
    const roles = findRoles(binary);
    const spans = new Spans(anatomy, layout, claimed, sizes, roles);
    table.monitor(PHASE, 0.3);
    const targets = new Targets(anatomy, layout, spans, roles);
    table.monitor(PHASE, 0.5);
    const divider = new Divider(anatomy, layout, spans, targets, sizes);
    binary.sections.forEach((_, section) =>
      divider.divide(section, () => table.monitor(PHASE, 0.5)),
    );
    table.monitor(PHASE, 0.7);
    const owners = new Owners(anatomy, spans, divider.pieces, roles, targets);
    table.monitor(PHASE, 0.8);
    const parts = new Tally(
      anatomy,
      layout,
      claimed,
      spans,
      divider.pieces,
      owners,
      onlyTotals,
    ).run(() => table.monitor(PHASE, 0.8));
    return fingerprints ? { ...parts, fingerprint: fingerprintsOf(parts, layout) } : parts;
  });
}
