import { AppError } from "@/lib/base/errors/app-error";
import { runNumber } from "@/lib/base/text/run-number";
import type { Reader } from "@/lib/db/database";
import type { Refund } from "@/lib/db/models";
import { refundNumber } from "./refund-number";

async function whoDecided(reader: Reader, refund: Refund): Promise<string | null> {
  if (refund.status !== "cancelled") {
    const approval = await reader.approval.findFirst({
      where: { refundId: refund.id, decision: refund.status === "rejected" ? "rejected" : "approved" },
      orderBy: { createdAt: "desc" },
      include: { user: true },
    });
    return approval?.user.name ?? null;
  }
  const event = await reader.auditEvent.findFirst({
    where: { refundId: refund.id, type: "refund.withdrawn" },
  });
  if (event || refund.approvedAt) return event?.actorName ?? null;
  // The event is still on its way into the log. Before approval, only the requester can have withdrawn.
  const requester = refund.requestedById
    ? await reader.user.findUnique({ where: { id: refund.requestedById } })
    : await reader.partner.findUnique({ where: { id: refund.partnerId } });
  return requester?.name ?? null;
}

/** The refusal for someone who came too late. `named` says who came first, which only staff may learn. */
export async function stateConflict(
  reader: Reader,
  refund: Refund,
  { named } = { named: false },
): Promise<AppError> {
  const number = refundNumber(refund);
  if (refund.payoutRun !== null) {
    const run = runNumber(refund.payoutRun);
    const data = { number, refundStatus: refund.status, by: null, run };
    return new AppError("refund_state_conflict", `${number} is in payout run ${run}.`, data);
  }
  const by = named ? await whoDecided(reader, refund) : null;
  const message = `${number} is ${refund.status.replace("_", " ")}${by ? `, as decided by ${by}` : ""}.`;
  return new AppError("refund_state_conflict", message, { number, refundStatus: refund.status, by });
}
