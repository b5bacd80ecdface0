// Finds the map or the linker script that states a program's regions.

import {
  type Binary,
  BinaryError,
  type FileAccess,
  MOST_REGIONS,
  type Notice,
  type StatedRegion,
  absoluteSymbols,
  listScriptsBeside,
  readLinkerMap,
  readLinkerScript,
} from '../../binary';
import { formatCount } from '../../text';
import type { Span } from './spans';
import { type Layout, misfitOf, slackOf } from './stated';

interface FoundLayout extends Layout {
  readonly from: 'map' | 'script' | 'estimate';
  readonly path: string | null;
}

const MOST_SCRIPTS = 32;
const MOST_SLACK = 1024;
/** It lies with the library, where only the compiler looks. */
const PICOLIBC_SCRIPT = /^picolibc(?:pp)?\.ld$/;
const REMEDY = 'Name the linker script or the map that it was linked with.';

/** A script that is named comes first, then a map, then a script beside the file. */
export async function findLayout(
  binary: Binary,
  files: FileAccess,
  spans: readonly Span[],
  notices: Notice[],
): Promise<FoundLayout | undefined> {
  const symbols = absoluteSymbols(binary);
  const read = (path: string): FoundLayout | undefined => {
    let script = readLinkerScript(files, path, binary, symbols);
    if (script.regions.length === 0 && script.missing.some((name) => PICOLIBC_SCRIPT.test(name))) {
      const assigned = script.symbols;
      script = {
        ...script,
        regions: picolibcRegions((name) => assigned.get(name) ?? symbols.get(name)),
      };
    }
    if (script.regions.length === 0 && script.missing.length === 0) return undefined;
    const misfit = script.regions.length > 0 ? misfitOf(spans, script) : 'it has no MEMORY block';
    if (!misfit) return { ...script, from: 'script', path };
    const [missing] = script.missing;
    const cause = missing ? `${misfit}, and ${missing}, which it includes, is not found` : misfit;
    throw new BinaryError('unsupported', cause);
  };
  const named = binary.options.linkerScript;
  if (named !== undefined) {
    const layout = orFault(() => read(named)) ?? 'it has no MEMORY block';
    if (typeof layout !== 'string') return layout;
    throw new BinaryError('unsupported', `the linker script ${named} cannot be used: ${layout}`);
  }
  return (
    (await layoutOfMap(binary, files, notices)) ??
    chooseScript(binary, files, spans, read, notices) ??
    layoutOfSymbols(symbols, spans)
  );
}

function orFault<T>(work: () => T): T | string {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof BinaryError)) throw error;
    return error.message;
  }
}

async function layoutOfMap(
  binary: Binary,
  files: FileAccess,
  notices: Notice[],
): Promise<FoundLayout | undefined> {
  const { map, notices: ofMap } = await readLinkerMap(binary, files);
  notices.push(...ofMap);
  if (!map || map.regions.length === 0) return undefined;
  if (map.regions.length <= MOST_REGIONS)
    return { regions: map.regions, from: 'map', path: map.path };
  const message = `The map has more than ${formatCount(MOST_REGIONS)} regions, so they are not used.`;
  notices.push({ code: 'map', message });
  return undefined;
}

function chooseScript(
  binary: Binary,
  files: FileAccess,
  spans: readonly Span[],
  read: (path: string) => FoundLayout | undefined,
  notices: Notice[],
): FoundLayout | undefined {
  const stemOf = (path: string): string => files.baseName(path).replace(/\.[^.]*$/, '');
  const isNamesake = (path: string): boolean => stemOf(path) === stemOf(binary.path);
  const listed = orFault(() => listScriptsBeside(files, binary.path));
  const paths = typeof listed === 'string' ? [] : listed;
  const leaveAlone = (what: string): undefined =>
    void notices.push({ code: 'map', message: `${what}. ${REMEDY}` });
  const fitting: FoundLayout[] = [];
  let refusal: string | undefined;
  const others = paths.length > MOST_SCRIPTS ? [] : paths.filter((path) => !isNamesake(path));
  for (const path of [...paths.filter(isNamesake), ...others]) {
    let layout = orFault(() => read(path));
    if (typeof layout === 'object' && !isNamesake(path) && slackOf(spans, layout) > MOST_SLACK) {
      layout = 'the program does not start where its region does';
    }
    if (typeof layout === 'string') {
      refusal ??= `The linker script ${files.baseName(path)} is left alone: ${layout}`;
    } else if (layout && isNamesake(path)) return layout;
    else if (layout) fitting.push(layout);
  }
  if (paths.length > MOST_SCRIPTS) {
    return leaveAlone(`More than ${MOST_SCRIPTS} linker scripts lie beside this file`);
  }
  if (fitting.length === 0) return refusal === undefined ? undefined : leaveAlone(refusal);
  // A script that places sections is whole; one that does not may be a part that it includes.
  const whole = fitting.filter(({ placements }) => placements?.size);
  const [first, ...rest] = whole.length > 0 ? whole : fitting;
  const rival = rest.find(
    ({ regions }) => JSON.stringify(regions) !== JSON.stringify(first.regions),
  );
  if (!rival) return first;
  const [one, other] = [first, rival].map(({ path }) => files.baseName(path ?? ''));
  return leaveAlone(`The linker scripts ${one} and ${other} both fit, with different regions`);
}

function layoutOfSymbols(
  symbols: ReadonlyMap<string, number>,
  spans: readonly Span[],
): FoundLayout | undefined {
  const regions = picolibcRegions((name) => symbols.get(name));
  if (regions.length === 0 || misfitOf(spans, { regions })) return undefined;
  return { regions, from: 'estimate', path: null };
}

/** Picolibc's script takes its regions from four symbols, which stay in the program. */
function picolibcRegions(valueOf: (symbol: string) => number | bigint | undefined): StatedRegion[] {
  const regions = ['flash', 'ram'].map((name) => {
    const [origin, length] = [`__${name}`, `__${name}_size`].map((it) => Number(valueOf(it)));
    return { name, origin, length, attributes: '' };
  });
  return regions.every(({ origin, length }) => origin >= 0 && length > 0) ? regions : [];
}
