import { z } from "zod";
import { AppError, parseInput } from "@/lib/base/errors/app-error";
import { auditPayment } from "@/lib/core/payments/audit-payment";
import { wasPaid } from "@/lib/core/payments/breakdown";
import { findPayment } from "@/lib/core/payments/find-payment";
import type { SaleOutcome } from "@/lib/core/recording/record-fetched";
import type { Connector, Connectors } from "@/lib/core/sending/connector";
import type { Fetched } from "@/lib/core/sending/sale-source";
import type { Reader } from "@/lib/db/database";
import type { Payment } from "@/lib/db/models";
import { saleIdsOf } from "@/lib/features/listed-returns/listed-returns";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import { PROVIDER, type UserActor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import {
  askAccount,
  findClearPartner,
  type NotAsked,
  notAsked,
  recordLookUp,
  withinTimeLimit,
} from "./ask-account";
import { countLookUp } from "./count-look-up";

export const checkSchema = z.strictObject({ paymentId: z.uuid() });

type Change = "captured" | "failed" | "joined" | "differs" | "newCase" | "badRows";

export type CheckResult =
  /** The amounts are what this reading added to the books. */
  | { outcome: "found"; refunded: bigint; chargedBack: bigint; changes: Change[] }
  | { outcome: "not_there" }
  | NotAsked;

export function canBeChecked(
  { providerReference, retiredAt }: Pick<Payment, "providerReference" | "retiredAt">,
  connector: Connector | undefined,
): boolean {
  return Boolean(connector?.sales?.find && providerReference && !retiredAt);
}

interface Standing {
  payment: Payment;
  cases: number;
}

async function readStanding(reader: Reader, id: string): Promise<Standing> {
  const payment = await reader.payment.findUniqueOrThrow({ where: { id } });
  return { payment, cases: await reader.paymentCase.count({ where: { paymentId: id } }) };
}

function resultOf(
  before: Standing,
  after: Standing,
  { outcome }: SaleOutcome,
  { badRows }: Fetched,
): CheckResult {
  const [was, is] = [before.payment, after.payment];
  const changes: (Change | false)[] = [
    !wasPaid(was) && wasPaid(is) && "captured",
    was.status !== "failed" && is.status === "failed" && "failed",
    (outcome === "joined" || outcome === "differs") && outcome,
    after.cases > before.cases && "newCase",
    badRows.some(({ mayBeReturn }) => mayBeReturn) && "badRows",
  ];
  return {
    outcome: "found",
    refunded: is.refunded + is.excess - was.refunded - was.excess,
    chargedBack: is.chargedBack - was.chargedBack,
    changes: changes.filter((change) => change !== false),
  };
}

/** Reads a payment's sale and refunds at its provider now, records what is new, and says what that was. */
export async function checkPayment(
  desk: Desk,
  { actor, connectors, ...input }: { actor: UserActor; connectors: Connectors } & z.input<typeof checkSchema>,
): Promise<CheckResult> {
  requirePermission(actor, "refund.request");
  const { read } = desk.db;
  const payment = await findPayment(read, actor, parseInput(checkSchema, input).paymentId);
  const account = await read.providerAccount.findUniqueOrThrow({ where: { id: payment.providerAccountId } });
  const [connector, text] = [connectors[account.connector], payment.providerReference];
  if (!connector || !text || !canBeChecked(payment, connector))
    throw new AppError("invalid_request", "This payment cannot be looked up at its provider.");
  await runWrite(desk, actor, async (ctx) => {
    await countLookUp(ctx);
    auditPayment(ctx, payment, "payment.checked", {});
  });

  const page = await withinTimeLimit(desk, (signal) =>
    askAccount(desk, { account, connector }, { by: "id", text, signal }),
  );
  if (page.outcome === "not_asked") return page;
  if (page.sales.length === 0) return { outcome: "not_there" };
  // Under an id that the payment lacks, the sale would be recorded a second time.
  const sale = page.sales.find(({ id, refundAs }) => saleIdsOf(payment).includes(id) || refundAs === text);
  if (!sale) return notAsked("unreadable");
  const partnerId = await findClearPartner(read, account);
  const fetched = {
    // Where it is not clear whose sale it is, no partner gets its customer.
    sales: [partnerId ? sale : { ...sale, orderId: null, customer: undefined, card: undefined }],
    returns: page.returns.filter(({ saleId }) => saleId === sale.id),
    badRows: page.badRows,
  };
  return runWrite(desk, PROVIDER, async (ctx) => {
    const before = await readStanding(ctx.tx, payment.id);
    const [outcome] = await recordLookUp(ctx, {
      account,
      partnerId: partnerId ?? payment.partnerId,
      fetched,
    });
    if (outcome?.outcome === "refused") throw outcome.refusal;
    if (outcome?.paymentId !== payment.id)
      throw new AppError("changed_meanwhile", "This payment has changed meanwhile. Look at it again.");
    return resultOf(before, await readStanding(ctx.tx, payment.id), outcome, fetched);
  });
}
