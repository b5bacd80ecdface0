/** Reads lines of `name | crate | namespace | base | kind | variant`. An empty cell is null. */
export function factRows(table) {
  return table
    .trim()
    .split('\n')
    .map((row) => {
      const [name, ...cells] = row.split(/ \|(?= |$)/).map((cell) => cell.trim() || null);
      const [crate, namespace, base, kind = null, variant = null] = cells;
      return [name, { crate, namespace, base, kind, variant }];
    });
}
