import { Binding, SymbolFlag } from '../../binary';
import type { SymbolTable } from '../../symbols';
import { Candidates } from './candidates';
import { judge } from './judge';
import type { Match, Verdict } from './model';

/**
 * The definitions in `table` that are `name`, mangled or as a linker prints it, or are near it; the
 * nearest first. It reads no file, so it takes any global symbol to be exported.
 */
export function nearMatches(
  table: SymbolTable,
  name: string,
  limit: number,
): { row: number; match: Match; explanation: string }[] {
  const wanted = { name: name.trim() };
  if (wanted.name === '') return [];
  const { binary } = table;
  const { flags, binding, version } = binary.symbols;
  const candidates = new Candidates([wanted]);
  const role = /object|^(?:Thin a|A)rchive/.test(binary.description) ? 'object' : 'library';
  const found: (Verdict & { row: number })[] = [];
  for (const candidate of candidates.among(binary, () =>
    table.monitor('Looking for near names', null),
  )) {
    const { row } = candidate;
    if (!(flags[row] & SymbolFlag.Defined)) continue;
    const verdict = judge(wanted, candidates.names[0], candidate, {
      isLocal: binding[row] === Binding.Local,
      version: binary.versions[version[row]],
      role,
      reach: 'open',
      isCoff: binary.format === 'coff',
    });
    found.push({ ...verdict, row });
  }
  return found
    .sort((a, b) => a.distance - b.distance)
    .slice(0, limit)
    .map(({ row, match, explanation }) => ({ row, match, explanation }));
}
