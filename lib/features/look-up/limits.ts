import { SECOND_MS } from "@/lib/base/calendar/clock";

/** For all accounts together, the waits for their call limits included. */
export const LOOK_UP_LIMIT_MS = 20 * SECOND_MS;
/** For each user in 15 minutes, searches and checks together. */
export const LOOK_UPS_PER_WINDOW = 30;
export const MAX_SALES_SHOWN = 20;
