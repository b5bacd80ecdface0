import { readLog } from '../analysis';
import { rawName } from '../binary';
import { findDefinitions } from '../node';
import type { Answer, Params } from '../protocol';
import type { Session } from './session';

export const FIND_HANDLERS = {
  findDefinitions(
    { monitor }: Session,
    { text, folders, confineTo }: Params<'findDefinitions'>,
  ): Promise<Answer<'findDefinitions'>> {
    const log = readLog(text);
    const question = log.wanted.length > 0 ? log : { wanted: [{ name: text.trim() }] };
    return findDefinitions(question, folders, { confineTo, monitor });
  },

  rowOfDefinition(
    { symbols: table }: Session,
    { member, name, version }: Params<'rowOfDefinition'>,
  ): Answer<'rowOfDefinition'> {
    const { symbols, members, versions } = table.binary;
    for (let row = 0; row < symbols.count; row++) {
      if (members[symbols.member[row]] !== (member ?? '') || !table.isDefined(row)) continue;
      if (versions[symbols.version[row]] === version && rawName(symbols, row) === name) return row;
    }
    return null;
  },
};
