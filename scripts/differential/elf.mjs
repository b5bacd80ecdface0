import { Unreadable, difference, hex, linesOf, memberOf } from './tools.mjs';

const ELF_SYMBOL =
  /^ *\d+: (\w+) +(\w+) (<[^>]+>: \d+|\S+) +(\S+) +\S+(?: +\[[^\]]*\])? +(\S+) ?(.*)$/;
const ELF_TYPES = {
  FUNC: 'function',
  IFUNC: 'function',
  OBJECT: 'data',
  COMMON: 'data',
  TLS: 'thread-local',
};

/** Both tables of each member, less the entries that by design are not rows. */
function elfTables(path, segmentsOnly) {
  const files = [];
  let file;
  let table;
  // Only the GNU tool finds symbols without section headers.
  const command = segmentsOnly ? ['readelf', '-D'] : ['llvm-readelf', '-S'];
  for (const line of linesOf(...command, '-W', '-h', '-s', path)) {
    let match;
    if (line.startsWith('File: ') || !file) {
      files.push((file = { member: memberOf(line), sections: [], symtab: [], dynsym: [] }));
    } else if ((match = /^ {2}(Type|Machine): +(.*)/.exec(line))) {
      file[match[1]] = match[2];
    } else if ((match = /^ {2}\[ *(\d+)\] (\S*) .*? ([0-9a-f]{8,16}) /.exec(line))) {
      file.sections[match[1]] = { name: match[2], address: hex(match[3]) };
    } else if (line.startsWith('Dynamic symbol information is not available')) {
      throw new Unreadable(line);
    } else if (line.startsWith('Symbol table ')) {
      table = line.includes('.symtab') ? file.symtab : file.dynsym;
    } else if ((match = ELF_SYMBOL.exec(line))) {
      const row = elfRow(file, match);
      if (row) table.push(row);
    }
  }
  return files;
}

function elfRow(file, [, value, size, kind, binding, index, fullName]) {
  const type = ELF_TYPES[kind] ?? (kind.endsWith(': 10') ? 'function' : 'label');
  const mapping = /ARM|AArch64|RISC-V/.test(file.Machine) && /^\$([adtx](\.|$)|xrv)/.test(fullName);
  if (kind === 'FILE' || kind === 'SECTION' || mapping) return undefined;
  if (type === 'label' && (fullName === '' || fullName === '.L0 ')) return undefined;
  const [, name, version = ''] = /^(.*?)(?:@+([\w.+-]+)(?: \(\d+\))?)?$/s.exec(fullName);
  const section = file.sections[index];
  let address = index === 'COM' ? 0n : hex(value);
  if (section && file.Type.startsWith('REL')) address += section.address;
  if (section && type === 'function' && /^ARM|MIPS/.test(file.Machine)) address &= ~1n;
  return {
    member: file.member,
    name,
    version,
    address: index === 'UND' ? null : address,
    size: index === 'UND' ? null : Number(size),
    section: index === 'COM' ? '*COM*' : (section?.name ?? null),
    type,
    binding: { LOCAL: 'local', WEAK: 'weak' }[binding] ?? 'global',
  };
}

export function compareElf(path, ours, binary) {
  const segmentsOnly = binary.sections[0]?.name === 'LOAD#0';
  const theirs = elfTables(path, segmentsOnly).flatMap(({ symtab, dynsym }) => {
    const twins = new Map();
    const key = (row) => `${row.address} ${row.name}`;
    for (const row of symtab) twins.set(key(row), [...(twins.get(key(row)) ?? []), row]);
    const single = dynsym.filter((row) => {
      const free = twins.get(key(row))?.filter((twin) => !twin.paired && twin.binding !== 'local');
      const twin =
        free?.find(({ version }) => version === row.version) ??
        free?.find(({ version }) => !version || !row.version);
      if (twin) Object.assign(twin, { paired: true, version: twin.version || row.version });
      return !twin;
    });
    return [...symtab, ...single];
  });
  const fields = ['member', 'name', 'version', 'address', 'size', 'type', 'binding'];
  // The tools do not unpack .gnu_debugdata.
  const packed = binary.sections.some(({ name }) => name === '.gnu_debugdata');
  const visible = packed ? ours.filter(({ binding }) => binding !== 'local') : ours;
  // A PowerPC64 function is counted with its code, not with the descriptor that it points to.
  const described = new Set(
    theirs.flatMap((row) => (row.section === '.opd' && row.type === 'function' ? row.name : [])),
  );
  const inCode = ({ type, name, executable }) =>
    type === 'function' && executable && described.has(name);
  const placed = visible.map((row) => (inCode(row) ? { ...row, section: '.opd' } : row));
  return difference(placed, theirs, segmentsOnly ? fields : [...fields, 'section']);
}
