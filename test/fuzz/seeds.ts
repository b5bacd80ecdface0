import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';

/** The mangled names of every test/demangle/SCHEME/names.ts. */
export async function seedNames() {
  const lists = await Promise.all(
    readdirSync(resolve('test/demangle'), { recursive: true })
      .map((path) => /^(\w+)[/\\]names\.ts$/.exec(path)?.[1])
      .filter(Boolean)
      .sort()
      .map((scheme) => import(`../demangle/${scheme}/names.ts`)),
  );
  return lists.flatMap(({ NAMES }) => NAMES.map(([mangled]) => mangled));
}
