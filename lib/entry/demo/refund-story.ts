import { composeIBAN } from "ibantools";
import { addMs, HOUR_MS, MINUTE_MS } from "@/lib/base/calendar/clock";
import { approveRefund, rejectRefund } from "@/lib/core/approvals/decide-refund";
import type { PaymentInput } from "@/lib/core/payments/payment-input";
import { recordManualRefund } from "@/lib/core/refunds/record-manual-refund";
import type { RefundInput } from "@/lib/core/refunds/refund-input";
import { requestRefund } from "@/lib/core/refunds/request-refund";
import { withdrawRefund } from "@/lib/core/refunds/withdraw-refund";
import type { RefundRecord } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import type { PartnerActor, UserActor } from "@/lib/platform/permissions/actor";
import type { Agenda } from "./agenda";
import type { Dice } from "./dice";

export interface Stage {
  desk: Desk;
  dice: Dice;
  agenda: Agenda;
  support: UserActor;
  approvers: readonly [UserActor, UserActor];
}

/** What is asked of one payment, and what the staff then do. */
export interface Story {
  after: { minutes: number };
  part: "all" | "item" | "amount";
  via: "api" | "dashboard";
  /** "unpaid" is approved, but a manual refund is left for finance to pay. */
  ending: "paid" | "unpaid" | "waiting" | "half approved" | "rejected" | "withdrawn";
}

const RETURNS = [
  ["returned", "Beden uymadı, ürün depoya ulaştı."],
  ["returned", null],
  ["returned", "Kargo iadesi teslim alındı."],
] as const;
const COMPLAINTS = [
  ["customer_request", "Müşteri çağrı merkezini arayıp vazgeçti."],
  ["customer_request", null],
  ["damaged", "Kutu ezik gelmiş, fotoğraflar destek kaydında."],
  ["not_delivered", "Kargo firması gönderiyi kayıp bildirdi."],
] as const;
/** Goods come back whole, and a second charge is paid back in full. */
const GROUNDS = {
  all: [...RETURNS, ...COMPLAINTS, ["duplicate", "Aynı sipariş için karttan iki kez çekilmiş."]],
  item: [...RETURNS, ...COMPLAINTS],
  amount: COMPLAINTS,
} as const;
const REJECTIONS = [
  "Ürün henüz depoya ulaşmadı.",
  "Ürün kullanılmış, iade koşullarına uymuyor.",
  "Değişim yapıldı.",
] as const;

function partOf({ amount, items }: PaymentInput, part: Story["part"], dice: Dice): Partial<RefundInput> {
  const item = dice.pick(items);
  if (part === "item" && item?.reference) return { items: [{ reference: item.reference, quantity: 1 }] };
  return part === "all"
    ? { full: true }
    : { amount: ((amount * BigInt(dice.between(10, 40))) / 10_000n) * 100n };
}

/** No bank has the code 99999. */
function samplePayout({ customer }: PaymentInput): RefundInput["payout"] {
  const account = (customer?.id ?? "").replace(/\D/g, "").padStart(17, "0");
  const iban = composeIBAN({ countryCode: "TR", bban: `99999${account}` });
  return iban && customer?.name ? { iban, holderName: customer.name } : null;
}

interface StaffStep {
  withinHours: number;
  run: () => Promise<unknown>;
}

function staffSteps(
  { desk, dice, support, approvers }: Stage,
  refund: RefundRecord,
  ending: Story["ending"],
): StaffStep[] {
  const refundId = refund.id;
  const approval = (actor: UserActor): StaffStep => ({
    withinHours: dice.pick([1, 1, 3, 9]),
    run: () => approveRefund(desk, { actor, refundId }),
  });
  const [actor] = approvers;
  if (refund.status === "awaiting_approval") {
    const comment = dice.pick(REJECTIONS);
    if (ending === "waiting") return [];
    if (ending === "half approved") return [approval(approvers[1])];
    if (ending === "rejected")
      return [{ withinHours: 8, run: () => rejectRefund(desk, { actor, refundId, comment }) }];
    if (ending === "withdrawn")
      return [{ withinHours: 1, run: () => withdrawRefund(desk, { actor: support, refundId }) }];
  }
  const approvals = (dice.chance(0.6) ? approvers : approvers.toReversed())
    .slice(0, refund.approvalsRequired)
    .map(approval);
  if (refund.sandbox || ending === "unpaid") return approvals;
  const bankReference = `EFT${dice.between(10_000_000, 99_999_999)}`;
  return [
    ...approvals,
    { withinHours: 20, run: () => recordManualRefund(desk, { actor, refundId, bankReference }) },
  ];
}

function takeInTurn(stage: Stage, [step, ...rest]: StaffStep[]): void {
  if (!step) return;
  const time = addMs(stage.desk.clock.now(), stage.dice.between(5 * MINUTE_MS, step.withinHours * HOUR_MS));
  stage.agenda.add(time, () => step.run().then(() => takeInTurn(stage, rest)));
}

/** Puts a refund on the agenda. It passes through the same operations, and so the same rules, as a real one. */
export function tellStory(
  stage: Stage,
  story: Story,
  { id, input: payment, partner }: { id: string; input: PaymentInput; partner: PartnerActor },
): void {
  const { desk, dice, agenda } = stage;
  const part = story.part === "item" && payment.items.length === 0 ? "amount" : story.part;
  const [reason, note] = dice.pick(GROUNDS[part]);
  const payout = story.ending === "unpaid" ? samplePayout(payment) : null;
  const input = { payment: id, reason, note, payout, ...partOf(payment, part, dice) };
  agenda.add(addMs(payment.paidAt, story.after.minutes * MINUTE_MS), async () => {
    const actor = story.via === "api" ? partner : stage.support;
    const { refund } = await requestRefund(desk, { actor, input, keys: [] });
    takeInTurn(stage, staffSteps(stage, refund, story.ending));
  });
}
