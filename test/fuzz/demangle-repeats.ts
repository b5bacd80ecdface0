// Repeats parts of every scheme's names up to the length limit. That makes the deep, long and
// self-referring names that single mutations seldom do, and shows work that grows too fast.
import { Limit } from '../../src/demangle/core/limits';
import { checkName } from './demangle';
import { randomIntegers } from './random';
import { seedNames } from './seeds';

/** Repeats a piece in place; or two pieces equally often, so that what one opens the other closes. */
function stretch(name, random) {
  const piece = (from) => {
    const start = from + random(name.length - from + 1);
    return [start, Math.min(start + 1 + random(random(2) ? 4 : 24), name.length)];
  };
  const [a, b] = piece(0);
  const [c, d] = random(2) ? piece(b) : [b, b];
  const most = Math.floor((Limit.Name - name.length) / (b - a + d - c || 1));
  const count = [30, 150, 3000, most][random(4)];
  const first = name.slice(0, a) + name.slice(a, b).repeat(count);
  return first + name.slice(b, c) + name.slice(c, d).repeat(count) + name.slice(d);
}

export async function fuzz(seed, iterations, onTime) {
  const seeds = await seedNames();
  const random = randomIntegers(seed);
  for (let i = 0; i < iterations; i++) {
    checkName(stretch(seeds[random(seeds.length)], random), random, onTime);
  }
}
