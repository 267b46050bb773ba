import { expect, test } from "vitest";
import { nameRule } from "@/lib/features/approval-rules/name-rule";
import { describeRule } from "./describe-rule";
import { MESSAGES } from "./messages";

const ANY = { source: null, partnerId: null, currency: null, reason: null, minTotal: null, maxTotal: null };
const NAMES = {
  partners: [{ id: "shop", name: "iSample Shop" }],
  reasons: [{ code: "fraud", labelEn: "Suspected fraud", labelTr: "Dolandırıcılık şüphesi" }],
};

test.each([
  [{ approvals: 1 }, "All other refunds need one approval.", "Diğer tüm iadeler bir onay gerektirir."],
  [
    { source: "api", currency: "TRY", maxTotal: 5_000_00, approvals: 0 },
    "Refunds from the API with a running total of at most ₺5,000.00 need no approval.",
    "API’den gelen, kümülatif tutarı en çok ₺5.000,00 olan iadeler onay gerektirmez.",
  ],
  [
    { currency: "JPY", minTotal: 100, maxTotal: 9899, approvals: 2 },
    "Refunds with a running total from ¥100 to ¥9,899 need two approvals.",
    "Kümülatif tutarı ¥100 ile ¥9.899 arasında olan iadeler iki onay gerektirir.",
  ],
  [
    { partnerId: "shop", reason: "fraud", currency: "EUR", approvals: null },
    "Refunds of iSample Shop for the reason “Suspected fraud” in EUR are blocked.",
    "iSample Shop iş ortağına ait, nedeni “Dolandırıcılık şüphesi” olan, para birimi EUR olan iadeler engellenir.",
  ],
])("%j", (conditions, en, tr) => {
  const rule = nameRule({ ...ANY, ...conditions }, NAMES);
  const sentence = (locale) =>
    describeRule(rule, { locale, timeZone: "UTC", messages: MESSAGES[locale] }).replaceAll("\u00a0", " ");
  expect([sentence("en"), sentence("tr")]).toEqual([en, tr]);
});
