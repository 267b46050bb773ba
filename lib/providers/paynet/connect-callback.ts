import { invalidField, parseInput } from "@/lib/base/errors/app-error";
import { parseJson } from "@/lib/base/text/parse-json";
import { notVerified, recordCallbackVerdict } from "@/lib/core/sending/act-on-callback";
import type { Answer } from "@/lib/core/sending/answer";
import type { Callback } from "@/lib/core/sending/connector";
import { moneyMismatch } from "@/lib/core/sending/judge-answer";
import { type Codes, sortCode } from "@/lib/core/sending/sort-code";
import type { Desk } from "@/lib/platform/context/desk";
import { signLink } from "@/lib/platform/context/link-key";
import { isSameSignature } from "@/lib/providers/shared/wire-values";
import { PAYNET_CODES, paynetCallbackSchema, paynetDecimal } from "./wire";

const UUID_LENGTH = 36;
/** A callback has codes of its own. */
const CALLBACK_CODES: Codes = { notPaid: [String(PAYNET_CODES.failure)] };

/** Paynet signs nothing, so each send gets a URL that only Paynet is told. It is derived, and never stored. */
export function callbackTokenOf(desk: Desk, attemptId: string): string {
  return `${attemptId}-${signLink(desk, `paynet callback ${attemptId}`).toString("hex")}`;
}

export async function receiveVerdict(callback: Callback<unknown>): Promise<void> {
  const { desk, account, token } = callback;
  const attemptId = token?.slice(0, UUID_LENGTH) ?? "";
  if (!isSameSignature(token, callbackTokenOf(desk, attemptId))) throw notVerified();
  const send = await desk.db.read.attempt.findUnique({
    where: { id: attemptId, providerAccountId: account.id },
    include: { refund: { select: { currency: true, payment: { select: { providerReference: true } } } } },
  });
  if (!send) throw notVerified();

  const { code, message, amount, ...ids } = parseInput(paynetCallbackSchema, parseJson(callback.body));
  const paid = code === String(PAYNET_CODES.success);
  if (code === null) throw invalidField("code", "Must be 0 or 1");
  const { currency, payment } = send.refund;
  // Paynet describes xact_id as the refund's number, but may as well repeat the sale's.
  const providerRefundId = ids.refund_id ?? (ids.xact_id === payment.providerReference ? null : ids.xact_id);
  // Paynet names no amount. Another Refund Desk that speaks its protocol does.
  const differs =
    paid && moneyMismatch({ amount: send.amount, currency }, { decimal: amount && paynetDecimal(amount) });
  const said = { code, message };
  const verdict: Answer = paid
    ? differs || { outcome: "succeeded", ...said }
    : sortCode(CALLBACK_CODES, said, "record");
  await recordCallbackVerdict(callback, send, { ...verdict, providerRefundId });
}
