export const FIND_HANDLERS = {};
