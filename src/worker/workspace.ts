export const WORKSPACE_HANDLERS = {};
