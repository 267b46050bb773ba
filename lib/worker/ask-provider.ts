import type { Desk } from "@/lib/desk/desk";
import { unseal } from "@/lib/desk/secrets";
import type { Connector } from "@/lib/providers/connector";
import type { Answer } from "@/lib/sending/answer";
import type { Call } from "@/lib/sending/begin-call";
import { SEND_DEADLINE_MS } from "@/lib/sending/schedule";

/** A call that is not made. For a send that is certain news; about an earlier send it says nothing. */
function notCalled({ kind }: Call, code: "settings" | "unreachable", message: string): Answer {
  return kind === "send"
    ? { outcome: "not_sent", cause: code, code, message }
    : { outcome: "unknown", code, message };
}

function readAccountSettings(
  desk: Desk,
  connector: Connector,
  { account }: Call,
): { settings: unknown } | { problem: string } {
  let stored: unknown;
  try {
    stored = JSON.parse(unseal(desk.secrets, account.sealedSettings));
  } catch {
    return { problem: "The provider account's settings cannot be decrypted with this server's key." };
  }
  const parsed = connector.settingsSchema.safeParse(stored);
  if (parsed.success) return { settings: parsed.data };
  const fields = parsed.error.issues.map((issue) => issue.path.join("."));
  return { problem: `The provider account's settings are incomplete: ${fields.join(", ")}.` };
}

/** Makes a committed call. Always answers, by the deadline: whatever goes wrong after the start is "unknown". */
export async function askProvider(desk: Desk, connector: Connector | undefined, call: Call): Promise<Answer> {
  if (!connector)
    return notCalled(call, "settings", "This version has no connector for the provider account.");
  const read = readAccountSettings(desk, connector, call);
  if ("problem" in read) return notCalled(call, "settings", read.problem);
  // A process that stalled may have lost its lease, and others may have acted on that.
  const timeLeftMs = call.startedAt.getTime() + SEND_DEADLINE_MS - desk.clock.now().getTime();
  if (timeLeftMs <= 0) return notCalled(call, "unreachable", "The worker stalled and did not make the call.");

  const deadline = new AbortController();
  let cancelTimer = (): void => {};
  const timedOut = new Promise<Answer>((resolve) => {
    cancelTimer = desk.clock.setTimer(timeLeftMs, () => {
      resolve({ outcome: "unknown", code: "timeout", message: "The provider did not answer in time." });
      deadline.abort();
    });
  });
  const { account, refund, attempt } = call;
  const request = { desk, account, refund, attempt, settings: read.settings, signal: deadline.signal };
  try {
    return await Promise.race([
      call.kind === "send" ? connector.send(request) : connector.lookUp(request),
      timedOut,
    ]);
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
