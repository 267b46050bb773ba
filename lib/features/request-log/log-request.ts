import { MINUTE_MS, SECOND_MS } from "@/lib/base/calendar/clock";
import type { Prisma } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { withoutErasedCustomers } from "./erased-requests";
import { perDesk } from "./per-desk";
import { takeAllowance } from "./rate-limit";
import { type AnsweredRequest, outcomeOf, requestRow } from "./request-row";

const FLUSH_AFTER_MS = SECOND_MS;
const ROWS_PER_WRITE = 50;
/** Reached only while the database is slow or away. Later requests are answered, and not logged. */
const MAX_WAITING = 5000;
/** Requests that were turned away at the door cost their sender nothing, and must not fill the disk. */
export const MAX_TURNED_AWAY_PER_MINUTE = 60;

interface Backlog {
  waiting: AnsweredRequest[];
  cancelTimer?: () => void;
  flushing?: Promise<void>;
}

const backlogOf = perDesk("request log", (): Backlog => ({ waiting: [] }));

async function save(desk: Desk, requests: AnsweredRequest[]): Promise<void> {
  const { db, log } = desk;
  try {
    const rows: Prisma.ApiRequestCreateManyInput[] = [];
    for (const request of requests) rows.push(await requestRow(db.read, request));
    const data = await withoutErasedCustomers(desk, rows);
    await db.write((tx) => tx.apiRequest.createMany({ data }));
  } catch (error) {
    log.error({ err: error, count: requests.length }, "Requests could not be saved to the request log");
  }
}

/** Saves the requests that wait. Never rejects. */
export function flushRequestLog(desk: Desk): Promise<void> {
  const backlog = backlogOf(desk);
  backlog.cancelTimer?.();
  backlog.cancelTimer = undefined;
  const flush = async (): Promise<void> => {
    for (let left = backlog.waiting.length; left > 0; left -= ROWS_PER_WRITE) {
      await save(desk, backlog.waiting.splice(0, ROWS_PER_WRITE));
    }
  };
  backlog.flushing = (backlog.flushing ?? Promise.resolve()).then(flush);
  return backlog.flushing;
}

function isWorthLogging(desk: Desk, { refusalCode, credential }: AnsweredRequest): boolean {
  const outcome = outcomeOf(refusalCode);
  if (credential && outcome !== "rate_limited") return true;
  const key = `turned away ${credential?.apiKey ?? ""}`;
  return takeAllowance(desk, key, MAX_TURNED_AWAY_PER_MINUTE, MINUTE_MS);
}

/** Notes a request for the log. It is redacted and written with others within a second, after its answer has left. */
export function logRequest(desk: Desk, request: AnsweredRequest): void {
  const backlog = backlogOf(desk);
  if (backlog.waiting.length >= MAX_WAITING || !isWorthLogging(desk, request)) return;
  backlog.waiting.push(request);
  backlog.cancelTimer ??= desk.clock.setTimer(FLUSH_AFTER_MS, () => void flushRequestLog(desk));
}
