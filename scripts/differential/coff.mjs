import { difference, hex, linesOf, nm } from './tools.mjs';

export function compareCoff(path, ours, binary) {
  const sections = new Set(binary.sections.map(({ name }) => name));
  // It prints a section's symbol and a label such as `.loop` alike.
  const labels = new Set(ours.flatMap(({ type, name }) => (type === 'label' ? name : [])));
  const marksPlace = (letter, name) =>
    /[a-vx-z?N]/.test(letter) && !labels.has(name) && (/^\.[^L]/.test(name) || sections.has(name));
  // Without -a it takes a static function that has an auxiliary record for a section, and hides it.
  const theirs = [...nm(path, /^(\w*) +(\S) (.*)$/, '-a')]
    .filter(([, , letter, name]) => !marksPlace(letter, name))
    // What the linker discarded is in no section.
    .filter(([, , letter]) => letter !== '?')
    .map(([member, value, letter, name]) => ({
      member,
      name,
      address: 'CWw'.includes(letter) ? 0n : value === '' ? null : hex(value),
    }));
  if (binary.description.startsWith('PE')) {
    const text = linesOf('llvm-readobj', '-h', '--coff-exports', '--coff-imports', path).join('\n');
    const base = BigInt(/ImageBase: (\w+)/.exec(text)[1]);
    const known = new Set(theirs.map(({ name, address }) => `${address} ${name}`));
    const add = (name, address) =>
      known.has(`${address} ${name}`) || theirs.push({ member: '', name, address });
    for (const [, ordinal, name, rva] of text.matchAll(
      /Ordinal: (\d+)\n +Name: (.*)\n +(?:RVA: (\w+))?/g,
    )) {
      if (rva !== '0x0') add(name || `#${ordinal}`, rva ? base + BigInt(rva) : null);
    }
    for (const [block, dll] of text.matchAll(/^(?:Delay)?Import \{\n +Name: (.*)\n[^]*?^\}/gm)) {
      for (const [, name, hint] of block.matchAll(/Symbol: (\S*) \((\d+)\)/g))
        add(name || `${dll}#${hint}`, null);
    }
  } else if (binary.format !== 'archive') {
    for (const row of theirs) row.member = '';
  }
  // llvm-nm does not follow a weak external to its definition.
  const plain = ours.map((row) => (row.binding === 'weak' ? { ...row, address: 0n } : row));
  return difference(plain, theirs, ['member', 'name', 'address']);
}
