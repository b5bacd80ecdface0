export type WorkspaceRequests = unknown;
