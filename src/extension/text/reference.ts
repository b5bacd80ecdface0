// How a link in a hover passes a name to a command. VS Code cuts Markdown at 100,000 characters,
// so a long name travels as a number.

const LONGEST_INLINE = 2000;
/** Far more than the hovers that can be showing at once. */
const MOST_KEPT = 16;

const longNames = new Map<number, string>();
let lastNumber = 0;

export function referTo(name: string): string | number {
  if (name.length <= LONGEST_INLINE) return name;
  longNames.set(++lastNumber, name);
  longNames.delete(lastNumber - MOST_KEPT);
  return lastNumber;
}

/** The name in a command's argument. Menus pass other things there, such as a URI. */
export function referredName(argument: unknown): string | undefined {
  if (typeof argument === 'number') return longNames.get(argument);
  return typeof argument === 'string' ? argument : undefined;
}
