/** The most requests that one call decides. A longer list is sent in several calls. */
export const MAX_DECISIONS_PER_CALL = 100;
