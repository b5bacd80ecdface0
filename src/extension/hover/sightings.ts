// What the open panels know about a hovered name.
import { formatBytes } from '../../text';
import { tryDemangle } from '../demangler';
import type { Panels } from '../panel';
import { codeSpan, commandLink } from '../text/escape';
import { truncate } from '../text/forms';

type Sighting = Awaited<ReturnType<Panels['find']>>[number];

export const PANEL_COMMANDS = ['symscope.revealSymbol', 'symscope.goToSource'];

/** A line of Markdown for each open panel that has the symbol, those that define it first. */
export async function describeSightings(panels: Panels, name: string): Promise<string> {
  const sightings = await findInPanels(panels, name);
  return sightings
    .sort((a, b) => Number(b.defined) - Number(a.defined))
    .map(describeSighting)
    .join('  \n');
}

/** A table knows `f.cold`, but knows `f@plt` and `.text.f` only as `f`. */
async function findInPanels(panels: Panels, name: string): Promise<Sighting[]> {
  const exact = await panels.find(name);
  if (exact.length > 0) return exact;
  const result = tryDemangle(name);
  if (result.status !== 'ok') return [];
  const linkerPart = result.suffix.replace(/^[^@]*/, '');
  const section = result.prefix.startsWith('.') ? result.prefix : '';
  const symbol = name.slice(section.length, name.length - linkerPart.length);
  return symbol === name ? [] : panels.find(symbol);
}

function describeSighting(sighting: Sighting): string {
  const { uri, row, section } = sighting;
  const link = (label: string, command: string): string =>
    commandLink(label, command, uri.toString(), row);
  return [
    describePlace(sighting),
    link('Reveal', 'symscope.revealSymbol'),
    // An undefined symbol has no section, and its source is in another file.
    ...(section === null ? [] : [link('Go to source', 'symscope.goToSource')]),
  ].join(' · ');
}

function describePlace({
  fileName,
  defined,
  section,
  size,
  sizeInferred,
  sizeDoubtful,
}: Sighting): string {
  const file = codeSpan(fileName);
  if (!defined) return `**Undefined** in ${file}, which only refers to it`;
  const place = section === null ? file : `${codeSpan(truncate(section, 40))} of ${file}`;
  if (size === null) return `In ${place}`;
  const amount = `**${sizeInferred ? '\\~' : ''}${formatBytes(size)}**`;
  return `${amount}${sizeDoubtful ? ' (doubtful)' : ''} in ${place}`;
}
