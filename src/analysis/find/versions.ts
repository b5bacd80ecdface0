// The loader checks that a library has each version that its user needs, before any symbol.

import { type Binary, SymbolFlag, compareVersions, rawName, versionFamily } from '../../binary';
import type { Candidate } from './candidates';
import { linkNameOf } from './link-name';
import type { Verdict, Wanted } from './model';

/** For each wanted version: a symbol that has it, or else one of the highest of its family. */
export function* versionCandidates(
  wanted: readonly Wanted[],
  binary: Binary,
): Generator<Candidate> {
  if (!wanted.some(({ isVersion }) => isVersion) || !binary.description.includes('shared library'))
    return;
  const { symbols, versions } = binary;
  const rows = new Map<string, number>();
  for (let row = symbols.count - 1; row >= 0; row--) {
    if (symbols.flags[row] & SymbolFlag.Defined && symbols.version[row])
      rows.set(versions[symbols.version[row]], row);
  }
  for (const [owner, { name, isVersion }] of wanted.entries()) {
    if (!isVersion) continue;
    const kin = [...rows.keys()].filter(
      (version) => versionFamily(version) === versionFamily(name),
    );
    const version = rows.has(name) ? name : kin.sort(compareVersions).at(-1);
    if (version === undefined) continue;
    const verdict: Verdict =
      version === name
        ? {
            match: 'exact',
            distance: 0,
            explanation: `This library has ${name}: have the loader find this copy and not an older one.`,
          }
        : {
            match: 'version',
            distance: 1,
            explanation: `This library has no ${name}, and its highest is ${version}: use a newer release, or link its user again with this one.`,
          };
    const row = rows.get(version)!;
    const raw = rawName(symbols, row);
    yield { owner, row, raw, name: linkNameOf(raw), verdict };
  }
}
