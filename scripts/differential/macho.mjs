import { difference, hex, linesOf, nm } from './tools.mjs';

export function compareMacho(path, ours, binary) {
  const pattern =
    /^(\w*) +\(([^)]*)\)(?: \(alignment[^)]*\))?((?: \[[^\]]*\]| weak| private| automatically hidden| (?:non-)?external| \(was a private external\))*) (.*?)(?: \((?:from|dynamically|for) [^)]*\))?$/;
  const flags = binary.architecture ? [`--arch=${binary.architecture}`] : [];
  const places = { undefined: null, indirect: null, absolute: null, common: '*COM*' };
  const theirs = [...nm(path, pattern, '-m', '--no-dyldinfo', ...flags)].map(
    ([member, value, place, words, name]) => ({
      member: binary.format === 'archive' ? member : '',
      name,
      address: place === 'common' ? 0n : value === '' ? null : hex(value),
      section: place in places ? places[place] : place,
      binding: words.includes('non-external')
        ? 'local'
        : words.includes('weak')
          ? 'weak'
          : 'global',
    }),
  );
  const listed = new Set(theirs.map(({ name }) => name));
  const exported = exportsOf(path, flags).filter(({ name }) => !listed.has(name));
  return [
    ...difference(
      ours.filter(({ name }) => listed.has(name)),
      theirs,
      ['member', 'name', 'address', 'section', 'binding'],
    ),
    ...difference(
      ours.filter(({ name }) => !listed.has(name)),
      exported,
      ['name', 'address', 'binding'],
    ),
  ];
}

function exportsOf(path, flags) {
  const text = linesOf('llvm-objdump', '--macho', '--exports-trie', ...flags, path).join('\n');
  const pattern = /^(?:0x(\w+) |\[re-export\]) (.*?)(?: \[(.*)\])?(?: \(.*from .*\))?$/gm;
  const headers = linesOf('llvm-objdump', '--macho', '--private-headers', ...flags, path).join(
    '\n',
  );
  const base = hex(/segname __TEXT\n +vmaddr 0x(\w+)/.exec(headers)?.[1] ?? '0');
  return [...text.matchAll(pattern)].map(([, value, name, notes = '']) => {
    let address = value ? hex(value) : null;
    // The tool adds the base to an absolute value, and gives a resolver's stub.
    const resolver = /resolver=0x(\w+)/.exec(notes);
    if (notes.includes('absolute')) address -= base;
    if (resolver) address = base + hex(resolver[1]);
    return { name, address, binding: notes.includes('weak') ? 'weak' : 'global' };
  });
}
