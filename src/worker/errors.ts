import type { Failure } from '../protocol';

/** A request that cannot be answered, for a reason that the panel acts on. */
export class RequestError extends Error {
  constructor(
    readonly code: Failure['code'],
    message: string,
  ) {
    super(message);
  }
}
