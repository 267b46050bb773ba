export const MAX_TRANSFERS_PER_RUN = 200;

/** Of those with an IBAN, and again of those without. Newer ones show as these are paid. */
export const MAX_WAITING_SHOWN = 500;

/** After this, an open run is listed in Needs attention. */
export const STALE_RUN_DAYS = 3;
