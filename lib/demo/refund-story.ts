import { approveRefund, rejectRefund } from "@/lib/approvals/decide-refund";
import type { PartnerActor, UserActor } from "@/lib/auth/actor";
import { addMs, HOUR_MS, MINUTE_MS } from "@/lib/calendar/clock";
import type { Desk } from "@/lib/desk/desk";
import type { PaymentInput } from "@/lib/payments/payment-input";
import { recordManualRefund } from "@/lib/refunds/record-manual-refund";
import type { RefundInput } from "@/lib/refunds/refund-input";
import type { RefundRecord } from "@/lib/refunds/refund-record";
import { requestRefund } from "@/lib/refunds/request-refund";
import { withdrawRefund } from "@/lib/refunds/withdraw-refund";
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

const GROUNDS = [
  ["returned", "Beden uymadı, ürün depoya ulaştı."],
  ["returned", null],
  ["returned", "Kargo iadesi teslim alındı."],
  ["customer_request", "Müşteri çağrı merkezini arayıp vazgeçti."],
  ["customer_request", null],
  ["damaged", "Kutu ezik gelmiş, fotoğraflar destek kaydında."],
  ["not_delivered", "Kargo firması gönderiyi kayıp bildirdi."],
  ["duplicate", "Aynı sipariş için karttan iki kez çekilmiş."],
] as const;
const REJECTIONS = [
  "Ürün henüz depoya ulaşmadı.",
  "Ürün kullanılmış, iade koşullarına uymuyor.",
  "Değişim yapıldı.",
] as const;

function partOf({ amount, items }: PaymentInput, part: Story["part"], dice: Dice): Partial<RefundInput> {
  const item = items[dice.between(0, items.length - 1)];
  if (part === "item" && item) return { items: [{ reference: item.reference, quantity: 1 }] };
  return part === "all"
    ? { full: true }
    : { amount: ((amount * BigInt(dice.between(10, 40))) / 10_000n) * 100n };
}

function decideLater(stage: Stage, refund: RefundRecord, ending: Story["ending"]): void {
  const { desk, dice, agenda, approvers } = stage;
  const refundId = refund.id;
  let time = desk.clock.now();
  function later(maxHours: number, step: () => Promise<unknown>): void {
    time = addMs(time, dice.between(5 * MINUTE_MS, maxHours * HOUR_MS));
    agenda.add(time, step);
  }

  if (refund.status === "awaiting_approval") {
    if (ending === "waiting") return;
    if (ending === "half approved")
      return later(1, () => approveRefund(desk, { actor: approvers[1], refundId }));
    if (ending === "rejected") {
      const comment = dice.pick(REJECTIONS);
      return later(8, () => rejectRefund(desk, { actor: approvers[0], refundId, comment }));
    }
    if (ending === "withdrawn")
      return later(1, () => withdrawRefund(desk, { actor: stage.support, refundId }));
    for (const actor of (dice.chance(0.6) ? approvers : approvers.toReversed()).slice(
      0,
      refund.approvalsRequired,
    )) {
      later(dice.pick([1, 1, 3, 9]), () => approveRefund(desk, { actor, refundId }));
    }
  }
  if (!refund.sandbox && ending !== "unpaid") {
    const bankReference = `EFT${dice.between(10_000_000, 99_999_999)}`;
    later(20, () => recordManualRefund(desk, { actor: approvers[0], refundId, bankReference }));
  }
}

/** Puts a refund on the agenda. It passes through the same operations, and so the same rules, as a real one. */
export function tellStory(
  stage: Stage,
  story: Story,
  { id, input: payment, partner }: { id: string; input: PaymentInput; partner: PartnerActor },
): void {
  const { desk, dice, agenda } = stage;
  const [reason, note] = dice.pick(GROUNDS);
  const input = { payment: id, reason, note, ...partOf(payment, story.part, dice) };
  agenda.add(addMs(payment.paidAt, story.after.minutes * MINUTE_MS), async () => {
    const actor = story.via === "api" ? partner : stage.support;
    const { refund } = await requestRefund(desk, { actor, input, keys: [] });
    decideLater(stage, refund, story.ending);
  });
}
