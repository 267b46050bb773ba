import { expect, test } from "vitest";
import { z } from "zod";
import { parseInput } from "@/lib/base/errors/app-error";
import { lineOfText } from "@/lib/base/text/schemas";
import { approveRefund, rejectRefund } from "@/lib/core/approvals/decide-refund";
import { testDesk } from "@/tests/support/test-desk";
import { describeProblem } from "./describe-problem";
import { MESSAGES } from "./messages";

const say = (problem, locale) =>
  describeProblem(problem, { locale, timeZone: "Europe/Istanbul", messages: MESSAGES[locale] });
const toAppError = (work) =>
  Promise.resolve()
    .then(work)
    .then(
      () => expect.unreachable(),
      (error) => error,
    );

test("real refusals are told with their facts", async () => {
  const t = await testDesk();
  const payment = await t.addPayment({ amount: 2614_50 });
  const tooMuch = await toAppError(() => t.request({ payment: payment.id, amount: 3000_00 }));
  expect(say(tooMuch, "tr")).toBe("En fazla ₺2.614,50 iade edilebilir. Para hareketi olmadı.");

  const pending = await t.addPayment({ status: "pending" });
  expect(say(await toAppError(() => t.request({ payment: pending.id, full: true })), "tr")).toContain(
    "“Beklemede”",
  );

  const old = await t.addPayment({ paidAt: "2025-01-01T09:00:00.000Z" });
  expect(say(await toAppError(() => t.request({ payment: old.id, full: true })), "en")).toMatch(
    /365 days .* Jan 2026, \d\d:00/,
  );

  const { id: refundId } = await t.request({ actor: t.users.support, payment: payment.id, amount: 1_00 });
  await rejectRefund(t.desk, { actor: t.users.secondFinance, refundId, comment: "No" });
  expect(say(await toAppError(() => approveRefund(t.desk, { actor: t.users.finance, refundId })), "en")).toBe(
    "Sample Second Finance acted first: this refund is now “Rejected”. Your action changed nothing.",
  );
});

test("without its facts a refusal gets its plain sentence, never its English message", () => {
  const problem = {
    code: "refund_amount_exceeds_remaining",
    message: "constructor",
    data: { refundable: 5 },
  };
  expect(say(problem, "tr")).toBe(MESSAGES.tr.errors.codes.refund_amount_exceeds_remaining);
});

test.each([
  [z.string(), undefined, "Bu alanı doldurun."],
  [lineOfText(5), " ", "Bu alanı doldurun."],
  [lineOfText(5), "a\nb", "Satır sonlarını ve görünmez karakterleri kaldırın."],
  [z.string().min(12), "a", "En az 12 karakter girin."],
  [z.string().max(1000), "a".repeat(1001), "En fazla 1.000 karakter girin."],
  [z.array(z.string()).min(1), [], "En az 1 seçim yapın."],
  [z.array(z.int()).max(1), [1, 2], "En fazla 1 seçim yapın."],
  [z.int().min(1), 0, "En az 1 olmalı."],
  [z.int().positive(), 0, "0 değerinden büyük olmalı."],
  [z.int().max(365), 366, "En fazla 365 olmalı."],
  [z.int(), 1.5, "Bir tam sayı girin."],
  [z.number(), "x", "Bir sayı girin."],
  [z.email(), "x", "ad@example.com gibi bir e-posta adresi girin."],
  [z.url(), "x", "https://example.com gibi tam bir adres girin."],
  [z.iso.date(), "x", "Geçerli bir tarih girin."],
  [z.enum(["a", "b"]), "c", "Seçeneklerden birini seçin."],
  [z.string().refine(() => false, "Nobody translated this"), "", "Bu değer geçerli değil."],
])("zod's message %# is put into Turkish", async (schema, value, sentence) => {
  expect(say(await toAppError(() => parseInput(z.object({ field: schema }), { field: value })), "tr")).toBe(
    sentence,
  );
});
