import { least, sum } from "@/lib/base/money/spread";
import { isPaidInDoubt, OPEN_PROPOSALS } from "@/lib/core/refunds/in-doubt";
import { ALREADY_PAID, bucketOf } from "@/lib/core/refunds/refund-states";
import type { Reader } from "@/lib/db/database";
import type { Refund } from "@/lib/db/models";
import { readSuccessors, type Successor } from "./read-family";

/** Of several, the first names the whole. */
const UNPAID_STAGES = ["checking", "delayed", "on_its_way", "received", "stopped"] as const;

type UnpaidStage = (typeof UNPAID_STAGES)[number];

export interface Standing {
  stage: UnpaidStage | "paid" | "partly_paid";
  total: bigint;
  paid: bigint;
  unpaid: { stage: UnpaidStage; amount: bigint }[];
  /** The refunds by which the money went. */
  payoutIds: string[];
}

interface Part {
  stage: UnpaidStage | "paid";
  amount: bigint;
  payoutId?: string;
}

const totalOf = (parts: readonly Part[]): bigint => sum(parts.map(({ amount }) => amount));

/** Only the lines that a provider refused are stored as failed from the start. */
const isSplitOff = ({ refund }: Successor): boolean => refund.status === "failed" && refund.version === 1;

/** The first `limit` of these parts. What is unpaid counts first, so that nothing is called paid on a guess. */
function upTo(limit: bigint, parts: readonly Part[]): Part[] {
  let left = limit;
  return parts
    .toSorted((a, b) => Number(a.stage === "paid") - Number(b.stage === "paid"))
    .flatMap((part) => {
      const amount = least(left, part.amount);
      left -= amount;
      return amount > 0n ? { ...part, amount } : [];
    });
}

/** Where the amount of a refund that ended unpaid has gone. */
async function partsOfUnpaid(reader: Reader, refund: Refund, successors: Successor[]): Promise<Part[]> {
  const { amount, attention, debt, owedAmount, resultCode } = refund;
  if (attention === "mismatch") return [{ stage: "checking", amount }];
  const parts: Part[] = [];
  const add = (more: Part[]): void => void parts.push(...upTo(amount - totalOf(parts), more));
  // Money that has left counts before a repeat that may be under way beside it.
  const isOutside = ({ refund: { source } }: Successor): number => Number(source === "outside");
  for (const { refund: next, tookOver } of successors.toSorted((a, b) => isOutside(b) - isOutside(a))) {
    const isChild = next.parentId === refund.id;
    const counts = isChild && (bucketOf(next.status) !== "refundable" || next.debt !== null);
    if (!counts && tookOver === 0n) continue;
    const later = upTo(counts ? amount : tookOver, await partsOf(reader, next));
    // To its customer, a repeat that waits for approval is no new request.
    add(later.map((part) => (part.stage === "received" ? { ...part, stage: "delayed" } : part)));
  }
  if (resultCode === ALREADY_PAID.code) add([{ stage: "paid", amount }]);
  add([{ stage: debt === "review" ? "checking" : "delayed", amount: owedAmount }]);
  add([{ stage: "stopped", amount }]);
  return parts;
}

async function ownPartsOf(reader: Reader, refund: Refund, successors: Successor[]): Promise<Part[]> {
  const { id, status, amount } = refund;
  switch (status) {
    case "awaiting_approval":
      return [{ stage: "received", amount }];
    case "scheduled":
    case "processing":
    case "unknown":
      return [{ stage: "on_its_way", amount }];
    case "succeeded": {
      const proposals = await reader.proposal.findMany({ where: { refundId: id, ...OPEN_PROPOSALS.where } });
      const isInDoubt = isPaidInDoubt({ ...refund, proposals });
      return [isInDoubt ? { stage: "checking", amount } : { stage: "paid", amount, payoutId: id }];
    }
    case "failed":
    case "rejected":
    case "cancelled":
      return partsOfUnpaid(reader, refund, successors);
  }
}

async function partsOf(reader: Reader, refund: Refund): Promise<Part[]> {
  const successors = await readSuccessors(reader, refund);
  const parts = await ownPartsOf(
    reader,
    refund,
    successors.filter((one) => !isSplitOff(one)),
  );
  for (const split of successors.filter(isSplitOff)) parts.push(...(await partsOf(reader, split.refund)));
  return parts;
}

/** What has become of all that the first refund of a family asked for. */
export async function readStanding(reader: Reader, first: Refund): Promise<Standing> {
  const parts = await partsOf(reader, first);
  const amountAt = (stage: Part["stage"]): bigint => totalOf(parts.filter((part) => part.stage === stage));
  const paid = amountAt("paid");
  const unpaid = UNPAID_STAGES.map((stage) => ({ stage, amount: amountAt(stage) })).filter(
    ({ amount }) => amount > 0n,
  );
  const [foremost] = unpaid;
  return {
    stage: !foremost ? "paid" : paid > 0n ? "partly_paid" : foremost.stage,
    total: totalOf(parts),
    paid,
    unpaid,
    payoutIds: [...new Set(parts.flatMap(({ payoutId }) => payoutId ?? []))],
  };
}
