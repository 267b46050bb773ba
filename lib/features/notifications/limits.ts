import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from "@/lib/base/calendar/clock";

/** After a message, what follows is gathered for this long. */
export const GATHER_MINUTES = 5;
export const GATHER_MS = GATHER_MINUTES * MINUTE_MS;

/** When the daily message goes, in the business's time zone. */
export const DAILY_TIME = "08:00";

/** How long before its due date a refund is near it, unless that is more than half of all its time. */
export const NEAR_DEADLINE_MS = 2 * DAY_MS;
/** A younger refund may be on its way by itself, however late it was requested. */
export const MIN_AGE_FOR_DEADLINE_MS = HOUR_MS;

/** A rejection or failure that could not be told for this long is left to the dashboard. */
export const OUTCOME_LIFE_MS = 7 * DAY_MS;
/** How far back a person's first message tells of rejections and failures. */
export const FIRST_LOOK_BACK_MS = HOUR_MS;

/** Of each kind. The newest are read, since people work from the oldest. */
export const MAX_TOPICS = 5000;
/** Of each section of a message. The rest are counted. */
export const MAX_ROWS = 10;
/** Of people's own words in a row. */
export const MAX_NAME_LENGTH = 60;
export const MAX_COMMENT_LENGTH = 500;

/** The waits after each failed post. The last is repeated for as long as it takes. */
export const CHAT_RETRY_WAITS_MS: readonly number[] = [MINUTE_MS, 5 * MINUTE_MS, 15 * MINUTE_MS];
export const CHAT_TEST_PAUSE_MS = 2 * SECOND_MS;
