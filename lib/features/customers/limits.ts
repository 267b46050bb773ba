import { MINUTE_MS, SECOND_MS } from "@/lib/base/calendar/clock";

export const MAX_LOGO_KB = 100;
export const LOGO_TYPES = ["image/png", "image/jpeg", "image/webp"];

/** On each server. The process that draws these pages also answers partners. */
export const VIEWS_PER_MINUTE = { perAddress: 60, inAll: 1200 };

/** Most refunds are paid within this time of their approval, and then one message says so. */
export const ON_ITS_WAY_WAIT_MS = 2 * MINUTE_MS;
/** A doubt can end without a change of status, so a message that waits for one is looked at again. */
export const DOUBT_WAIT_MS = 10 * MINUTE_MS;
/** How long another process may take to learn that a partner's e-mails were switched on. */
export const SWITCH_AGE_MS = 5 * SECOND_MS;
