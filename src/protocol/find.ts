export type FindRequests = unknown;
