import type { Answer, Method, Params } from '../protocol';
import { completeFilter } from '../table';
import { diffInfo, fileInfo } from './census';
import { copyText } from './copy';
import { details, source } from './details';
import { exportView } from './export';
import { filterTerm } from './filter-term';
import { FIND_HANDLERS } from './find';
import { links } from './links';
import { pivot } from './pivot';
import { locate, rowsPage } from './rows';
import type { Session } from './session';
import { failures, find } from './symbol-info';
import { treemap } from './treemap';
import { WORKSPACE_HANDLERS } from './workspace';

type Handlers = {
  readonly [M in Method]: (session: Session, params: Params<M>) => Answer<M> | Promise<Answer<M>>;
};

export const HANDLERS: Handlers = {
  ...FIND_HANDLERS,
  ...WORKSPACE_HANDLERS,
  async open(session, { file, print, rebuilt = false }) {
    session.setPrintOptions(print);
    await session.open(file, rebuilt);
    return fileInfo(session);
  },
  async count(session) {
    await session.count();
    return fileInfo(session);
  },
  async compare(session, { file }) {
    await session.compareWith(file);
    return null;
  },
  setPrintOptions(session, { print }) {
    session.setPrintOptions(print);
    return null;
  },
  complete: async (session, params) =>
    completeFilter((await session.views(params)).table, params.filter, params.cursor),
  rows: rowsPage,
  export: exportView,
  diffInfo,
  details,
  links,
  locate,
  filterTerm,
  copyText,
  pivot,
  treemap,
  find,
  failures,
  source,
};
