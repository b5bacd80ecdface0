export interface Option {
  readonly short?: string;
  /** Its long names, when they are not its key. Help shows the first. */
  readonly long?: readonly string[];
  /** An option that this one takes back, so that the last of the two counts. */
  readonly undoes?: string;
  /** What help calls the value; a switch has none. */
  readonly value?: string;
  /** Joins the values of an option that is given twice. Without it, the last counts. */
  readonly join?: string;
  readonly help: string;
}

// prettier-ignore
export const OPTIONS = {
  'where':               { value: 'FILTER', join: ' ', help: 'Only what matches, as in \'kind:function size>4k -std::\'' },
  'sort':                { value: '[-]FIELD', join: ',', help: 'Ascending, or descending after a minus (default: -size)' },
  'fields':              { value: 'FIELD,...', join: ',', help: 'The columns to show' },
  'by':                  { value: 'FIELD,...', join: ',', help: 'The fields to group by' },
  'columns':             { value: 'FIELD,...', join: ',', help: 'Pivot: a column for each value of these fields' },
  'value':               { value: 'size|count', help: 'What orders the groups and fills a pivot (default: size)' },
  'measure':             { value: 'MEASURE', help: 'What to count: symbols, file, shipped, flash or ram' },
  'max-growth':          { value: 'SIZE|PERCENT', help: 'Exit with 1 when growth is above this, as in 10k or 2%' },
  'limit':               { value: 'N', help: 'Show the first N rows; 0 shows all' },
  'format':              { value: 'FORMAT', help: 'One of' },
  'bytes':               { help: 'Exact sizes in ascii, markdown and html too' },
  'output':              { short: 'o', value: 'FILE', help: 'Write to a file, whole or not at all' },
  'source':              { help: 'Add file, directory and line from the debug data' },
  'arch':                { value: 'ARCH', help: 'The slice of a universal file, such as arm64' },
  'debug-file':          { value: 'FILE', help: 'A separate debug file, dSYM or PDB' },
  'map':                 { value: 'FILE', help: 'The linker\'s map, if it is not beside the binary' },
  'old-map':             { value: 'FILE', help: 'The same for OLD; --map is for NEW' },
  'linker-script':       { value: 'FILE', help: 'The script whose MEMORY block has the regions' },
  'log':                 { value: 'FILE', help: 'Look for each undefined symbol in these messages; - is standard input' },
  'old-debug-file':      { value: 'FILE', help: 'The same for OLD; --debug-file is for NEW' },
  'no-params':           { short: 'p', help: 'Leave out parameters, return types and qualifiers' },
  'no-template-args':    { help: 'Leave out template and generic arguments' },
  'no-clones':           { help: 'Leave out suffixes such as .cold' },
  'verbose':             { help: 'Show Rust hashes, and spell out abbreviated std names' },
  'no-verbose':          { short: 'i', undoes: 'verbose', help: 'Take back --verbose' },
  'types':               { short: 't', help: 'Also read bare types, such as PKc' },
  'strip-underscore':    { short: '_', undoes: 'no-strip-underscore', help: 'Names have an extra leading underscore, as on macOS' },
  'no-strip-underscore': { short: 'n', undoes: 'strip-underscore', help: 'Names have no extra leading underscore' },
  'mangling':            { short: 's', long: ['format'], value: 'FORMAT', help: 'Read only gnu-v3, rust, dlang, swift, msvc or none (default: auto)' },
  'quote':               { help: 'Put each demangled name in double quotes, unless it is in them' },
  'recurse-limit':       { short: 'R', long: ['recurse-limit', 'recursion-limit'], help: 'As for c++filt; the limits are always on' },
  'no-recurse-limit':    { short: 'r', long: ['no-recurse-limit', 'no-recursion-limit'], help: 'Accepted for c++filt, and changes nothing' },
  'version':             { short: 'v', help: 'Show the version' },
  'json':                { help: 'Print JSON, an object on each line' },
  'help':                { short: 'h', help: 'Show this help' },
} as const satisfies Record<string, Option>;

export type OptionName = keyof typeof OPTIONS;

export function longNamesOf(name: OptionName): readonly string[] {
  const { long = [name] }: Option = OPTIONS[name];
  return long;
}

export type Flags = {
  readonly [Name in OptionName]?: (typeof OPTIONS)[Name] extends { value: string } ? string : true;
};

export const PRINT_OPTIONS = ['no-params', 'no-template-args', 'no-clones', 'verbose'] as const;

export function printOptionsOf(
  flags: Flags,
): Record<'noParams' | 'noTemplateArgs' | 'noClones' | 'verbose', boolean> {
  return {
    noParams: flags['no-params'] ?? false,
    noTemplateArgs: flags['no-template-args'] ?? false,
    noClones: flags['no-clones'] ?? false,
    verbose: flags.verbose ?? false,
  };
}
