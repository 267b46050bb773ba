import { CLOCK_SLACK_MS } from "@/lib/base/calendar/clock";
import type { Desk } from "@/lib/platform/context/desk";
import { readAccountSettings } from "./account-settings";
import type { Answer, NoAnswer } from "./answer";
import type { Call } from "./begin-call";
import type { SaleCall, SaleReading } from "./check-sale";
import type { Connector, SaleRequest } from "./connector";
import { extendCall, type NextRequest } from "./extend-call";
import { SEND_DEADLINE_MS } from "./schedule";

/** A call that is not made. For a send that is certain news; about an earlier send it says nothing. */
function notCalled({ kind }: Call | SaleCall, code: "settings" | "unreachable", message: string): NoAnswer {
  return kind !== "look_up"
    ? { outcome: "not_sent", cause: code, code, message }
    : { outcome: "unknown", code, message };
}

/** Makes a committed call. Always answers, by the deadline: whatever goes wrong after the start is "unknown". */
async function ask<Result>(
  desk: Desk,
  connector: Connector | undefined,
  call: Call | SaleCall,
  work: ((request: SaleRequest<unknown>) => Promise<Result>) | undefined,
): Promise<Result | NoAnswer> {
  if (!connector || !work)
    return notCalled(call, "settings", "This version has no connector for the provider account.");
  const read = readAccountSettings(desk, connector, call.account);
  if ("problem" in read) return notCalled(call, "settings", read.problem);
  // A process that stalled may have lost its lease, and others may have acted on that.
  const timeLeftMs = (turn: Date): number => {
    const passedMs = desk.clock.now().getTime() - turn.getTime();
    // After the clock has gone back, nobody knows how much of the lease is left.
    return passedMs < -CLOCK_SLACK_MS ? 0 : SEND_DEADLINE_MS - Math.max(passedMs, 0);
  };
  if (timeLeftMs(call.startedAt) <= 0)
    return notCalled(call, "unreachable", "The worker stalled and did not make the call.");

  const deadline = new AbortController();
  const timedOut = new Promise<NoAnswer>((resolve) => {
    deadline.signal.addEventListener("abort", () =>
      resolve({ outcome: "unknown", code: "timeout", message: "The provider did not answer in time." }),
    );
  });
  let cancelTimer = desk.clock.setTimer(timeLeftMs(call.startedAt), () => deadline.abort());
  const nextRequest = async (next: NextRequest): Promise<boolean> => {
    if (deadline.signal.aborted) return false;
    cancelTimer();
    const turn = await extendCall(desk, call, next);
    cancelTimer = desk.clock.setTimer(turn ? timeLeftMs(turn) : SEND_DEADLINE_MS, () => deadline.abort());
    return turn !== null && timeLeftMs(turn) > 0;
  };
  const { account, refund } = call;
  const { settings } = read;
  const request = { desk, account, refund, settings, signal: deadline.signal, nextRequest };
  try {
    return await Promise.race([work(request), timedOut]);
  } catch (error) {
    desk.log.error({ err: error, refundId: refund.id }, "A connector failed");
    return {
      outcome: "unknown",
      code: "connector_error",
      message: "The call to the provider ended in an error.",
    };
  } finally {
    cancelTimer();
  }
}

export function askProvider(desk: Desk, connector: Connector | undefined, call: Call): Promise<Answer> {
  const [ability, { attempt }] = [call.kind === "send" ? "send" : "lookUp", call] as const;
  return ask(desk, connector, call, connector && ((request) => connector[ability]({ ...request, attempt })));
}

export function askForSale(
  desk: Desk,
  connector: Connector | undefined,
  call: SaleCall,
): Promise<SaleReading> {
  return ask(desk, connector, call, connector?.readSale?.bind(connector));
}
