const UNITS = { B: 1, KB: 2 ** 10, MB: 2 ** 20, GB: 2 ** 30 };

/** The regions in what `--print-memory-usage` prints. It uses a larger unit only where that is exact. */
export function parseUsage(text) {
  const lines = text.matchAll(/^ *(\S+): +(\d+) ([KMG]?B) +(\d+) ([KMG]?B)/gm);
  const regions = Array.from(lines, ([, name, used, usedUnit, capacity, unit]) => ({
    name,
    used: used * UNITS[usedUnit],
    capacity: capacity * UNITS[unit],
  }));
  // lld lists a region again for each of its aliases.
  return [...new Map(regions.map((region) => [region.name, region])).values()];
}
