import { z } from "zod";
import { parseInput } from "@/lib/base/errors/app-error";
import type { Problem } from "@/lib/base/errors/problem";
import { maskCardNumbers } from "@/lib/base/text/card-number";
import { referenceSchema } from "@/lib/core/payments/payment-input";
import { type PaymentSummary, paymentSummary } from "@/lib/core/payments/payment-summary";
import type { SaleOutcome } from "@/lib/core/recording/record-fetched";
import type { Connectors } from "@/lib/core/sending/connector";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import { PROVIDER, type UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import {
  type Askable,
  askAccount,
  findClearPartner,
  type NotAsked,
  notAsked,
  readAskableAccounts,
  recordLookUp,
  withinTimeLimit,
} from "./ask-account";
import { countLookUp } from "./count-look-up";
import { MAX_SALES_SHOWN } from "./limits";

export const lookUpSchema = z.strictObject({
  // It goes to every provider, and into the audit log.
  text: referenceSchema.refine((text) => maskCardNumbers(text) === text, "Must not hold a card number"),
});

type Answer =
  | { outcome: "found"; payments: PaymentSummary[]; refusals: Problem[] }
  | { outcome: "not_there"; note: "onlyFailed" | "onlyById" | "mayMissOrders" | null }
  | NotAsked;

export type AccountAnswer = Answer & { accountId: string; accountName: string };

async function foundOf({ db }: Desk, outcomes: readonly SaleOutcome[]): Promise<Answer> {
  const shown = outcomes.filter(({ outcome }) => outcome !== "skipped").slice(0, MAX_SALES_SHOWN);
  const payments = await db.read.payment.findMany({
    where: { id: { in: shown.flatMap(({ paymentId }) => paymentId ?? []) } },
    orderBy: { paidAt: "desc" },
  });
  const refusals = shown.flatMap((one) => (one.outcome === "refused" ? one.refusal : []));
  return {
    outcome: "found",
    payments: payments.map(paymentSummary),
    refusals: refusals.map(({ code, message, data }) => ({ code, message, data })),
  };
}

/** Asks by id and then by order. It is "not there" only if each question was answered. */
async function lookUpAt(desk: Desk, askable: Askable, text: string, signal: AbortSignal): Promise<Answer> {
  const { account, connector } = askable;
  const partnerId = await findClearPartner(desk.db.read, account);
  if (!partnerId) return notAsked("no_partner");
  const onlyById = connector.sales?.findsOnlyById;
  let failure: NotAsked | undefined;
  let hasFailedTry = false;
  for (const by of onlyById ? (["id"] as const) : (["id", "order"] as const)) {
    const fetched = await askAccount(desk, askable, { by, text, signal });
    if (fetched.outcome === "not_asked") {
      // A provider may refuse a text that is none of its ids. Any other failure would meet the second question too.
      if (fetched.cause !== "provider_error" && fetched.cause !== "unreadable") return fetched;
      failure = fetched;
    } else if (fetched.sales.length > 0) {
      const outcomes = await runWrite(desk, PROVIDER, (ctx) =>
        recordLookUp(ctx, { account, partnerId, fetched }),
      );
      if (outcomes.some(({ outcome }) => outcome !== "skipped")) return foundOf(desk, outcomes);
      if (fetched.badRows.length > 0) failure = notAsked("unreadable");
      hasFailedTry = true;
    }
  }
  const limit = onlyById ? "onlyById" : connector.sales?.mayMissOrders ? "mayMissOrders" : null;
  return failure ?? { outcome: "not_there", note: hasFailedTry ? "onlyFailed" : limit };
}

/** Asks every provider for an order or payment id, and records what they have. */
export async function lookUpSale(
  desk: Desk,
  {
    actor,
    connectors,
    ...input
  }: { actor: UserActor; connectors: Connectors } & z.input<typeof lookUpSchema>,
): Promise<AccountAnswer[]> {
  requirePermission(actor, "refund.request");
  const { text } = parseInput(lookUpSchema, input);
  await runWrite(desk, actor, async (ctx) => {
    await countLookUp(ctx);
    recordAudit(ctx.tx, { type: "payment.looked_up", data: { sought: text }, actor, at: ctx.now });
  });
  const accounts = await readAskableAccounts(desk.db.read, connectors);
  return withinTimeLimit(desk, (signal) =>
    Promise.all(
      accounts.map(async (askable) => {
        const { id: accountId, name: accountName } = askable.account;
        return { accountId, accountName, ...(await lookUpAt(desk, askable, text, signal)) };
      }),
    ),
  );
}
