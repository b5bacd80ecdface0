// The text of linkers' maps, as far as a hover needs it.

/** Of GNU ld and gold, lld and mold, wasm-ld, Apple's ld, and Microsoft's link. */
const HEADING =
  /^(?:Archive member included|Discarded input sections$|Memory (?:Configuration|map)$|Merging program properties$|As-needed library included|\s*(?:VMA\s+(?:LMA|Size)|Addr\s+Off|Address\s+Size\s+Align)\s|# Arch: | Preferred load address is )/;
const WORD = /[\w.$@]+/g;
/** The section that a compiler gives a function or a variable to itself. */
const OWN_SECTION =
  /^\.(?:text(?:\.(?:startup|unlikely|hot|exit))?|[st]?(?:data(?:\.rel(?:\.ro)?(?:\.local)?)?|bss)|s?rodata)[.$]/;
const LONGEST_WORD = 1000;

export function isMapHeading(line: string): boolean {
  return HEADING.test(line.slice(0, LONGEST_WORD));
}

/** The symbol that the word at `column` stands for; not a number, nor a part of a path or a C++ name. */
export function mapWordAt(
  line: string,
  column: number,
): { name: string; start: number; end: number } | undefined {
  const from = Math.max(0, column - LONGEST_WORD);
  for (const { 0: word, index } of line.slice(from, column + LONGEST_WORD).matchAll(WORD)) {
    const [start, end] = [from + index, from + index + word.length];
    if (column < start || column > end) continue;
    const name = word.replace(OWN_SECTION, '');
    const isPart =
      /[/\\:<~-]/.test(line.charAt(start - 1)) || /[/\\:<(,*&>-]/.test(line.charAt(end));
    // Between parentheses there is a member, a section or a parameter's type.
    const isInside = line.charAt(start - 1) === '(' && name === word;
    return isPart || isInside || !/^[A-Za-z_$@]/.test(name) ? undefined : { name, start, end };
  }
  return undefined;
}
