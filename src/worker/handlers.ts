import type { Answer, Method, Params } from '../protocol';
import { completeFilter } from '../table';
import { copyText } from './copy';
import { exportView } from './export';
import { filterTerm } from './filter-term';
import { FIND_HANDLERS } from './find';
import { pivot } from './pivot';
import { locate, rowsPage } from './rows';
import type { Session } from './session';
import { details, failures, fileInfo, find, source } from './symbol-info';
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
  async compare(session, { file }) {
    await session.compareWith(file);
    return session.diff('file').summary;
  },
  diffInfo: (session, { baseline }) => session.diff(baseline).summary,
  setPrintOptions(session, { print }) {
    session.setPrintOptions(print);
    return null;
  },
  complete: (session, { baseline, filter, cursor }) =>
    completeFilter(session.table(baseline), filter, cursor),
  rows: rowsPage,
  export: exportView,
  details,
  locate,
  filterTerm,
  copyText,
  pivot,
  treemap,
  find,
  failures,
  source,
};
