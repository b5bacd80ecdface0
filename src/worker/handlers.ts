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
import { finish, type Waiting } from './waiting';
import { WORKSPACE_HANDLERS } from './workspace';

type Handlers = {
  readonly [M in Method]: (session: Session, params: Params<M>) => Answer<M> | Promise<Answer<M>>;
};

/** These change the answers to later requests, so no query passes one that waits. */
export const CHANGING: readonly Method[] = ['open', 'compare', 'setPrintOptions'];

/** These may be answered out of turn. */
export const QUERY_HANDLERS = {
  *complete(session, params) {
    return completeFilter((yield* session.views(params)).table, params.filter, params.cursor);
  },
  rows: rowsPage,
  diffInfo,
  details,
  links,
  locate,
  filterTerm,
  copyText,
  pivot,
  treemap,
  source,
  find,
} satisfies { [M in Method]?: (session: Session, params: Params<M>) => Waiting<Answer<M>> };

type Query = keyof typeof QUERY_HANDLERS;

export function isQuery(method: Method): method is Query {
  return Object.hasOwn(QUERY_HANDLERS, method);
}

const QUERIES_IN_TURN = Object.fromEntries(
  Object.entries(QUERY_HANDLERS).map(([method, query]) => [
    method,
    (session: Session, params: never) => finish<unknown>(query(session, params)),
  ]),
) as Pick<Handlers, Query>;

export const HANDLERS: Handlers = {
  ...FIND_HANDLERS,
  ...WORKSPACE_HANDLERS,
  ...QUERIES_IN_TURN,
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
  export: exportView,
  failures,
};
