import { ERASED } from "@/lib/base/text/erased";
import { REASON_CODE } from "@/lib/core/refunds/reason-code";
import type { Mentions } from "./mentions";

/** What people write, or what names the customer. */
const PERSONAL_FIELDS = new Set([
  ...["comment", "text", "note", "evidence", "reason"],
  ...["customer", "holderName", "iban", "maskedIban"],
]);
const CUSTOMER_CHANGES: unknown[] = ["customerId", "customerName", "customerEmail"];

/** The books are found by these, and they name staff, who may have a customer's name. */
const KEPT_FIELDS = new Set([
  ...["id", "key", "reference", "paymentReference", "orderId", "providerReference", "bankReference"],
  ...["by", "proposedBy", "uploadedBy"],
]);

/** A reason's code stays, since the reports count by it. A partner's own words do not. */
export function blankReason(reason: string | null): string | null {
  return reason === null || REASON_CODE.test(reason) ? reason : ERASED;
}

export const blankText = (text: string | null): string | null => text && ERASED;

function blankField(key: string, value: unknown, parent: Record<string, unknown>): unknown {
  if (key === "samples") return [];
  if (key === "cells" && Array.isArray(value)) return value.map((cell) => (cell === "" ? "" : ERASED));
  if (key === "customer" && value && typeof value === "object") return { name: ERASED };
  if (typeof value !== "string") return value;
  if (key === "reason") return blankReason(value);
  const isChange = (key === "from" || key === "to") && CUSTOMER_CHANGES.includes(parent.field);
  return isChange || PERSONAL_FIELDS.has(key) ? blankText(value) : value;
}

function rewrite(json: string, mentions: Mentions, blank: typeof blankField): string {
  let changed = false;
  try {
    const value: unknown = JSON.parse(json);
    const rewritten = JSON.stringify(value, function (this: Record<string, unknown>, key, before: unknown) {
      const field = blank(key, before, this);
      const after = typeof field === "string" && !KEPT_FIELDS.has(key) ? mentions.mask(field) : field;
      changed ||= after !== before && JSON.stringify(after) !== JSON.stringify(before);
      return after;
    });
    return changed ? rewritten : json;
  } catch {
    // A damaged value must not keep a customer from being erased.
    return mentions.mask(json);
  }
}

/** For JSON about the customer's own payment: every personal field goes, and every mention in the others. */
export function blankJson(json: string, mentions: Mentions, moreFields: readonly string[] = []): string {
  return rewrite(json, mentions, (key, value, parent) =>
    value && moreFields.includes(key) ? ERASED : blankField(key, value, parent),
  );
}

/** For JSON about something else: only the mentions go. */
export const maskJson = (json: string, mentions: Mentions): string =>
  rewrite(json, mentions, (_, value) => value);
