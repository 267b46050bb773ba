/** Credentials of one partner that work at the same time, not counting those in an overlap. */
export const MAX_CREDENTIALS = 10;

export const MAX_OVERLAP_HOURS = 30 * 24;
