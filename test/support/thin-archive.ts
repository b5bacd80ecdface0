/** A thin archive that names these paths, whatever is there. */
export function thinArchive(paths) {
  const header = (name, size) => `${name.padEnd(48)}${String(size).padEnd(10)}\`\n`;
  let names = '';
  let members = '';
  for (const path of paths) {
    members += header(`/${names.length}`, 1);
    names += `${path}/\n`;
  }
  if (names.length % 2) names += '\n';
  return `!<thin>\n${header('//', names.length)}${names}${members}`;
}
