import { AppError } from "@/lib/base/errors/app-error";
import type { Role } from "@/lib/db/models";
import type { Actor } from "./actor";

/** Who may do what. A partner's permissions reach only its own data. */
const HOLDERS = {
  read: ["viewer", "support", "finance", "admin", "partner"],
  "refund.request": ["support", "finance", "admin", "partner"],
  "refund.note": ["support", "finance", "admin"],
  "refund.decide": ["finance", "admin"],
  "refund.resolve": ["finance", "admin"],
  "iban.read": ["finance", "admin"],
  "attachment.read": ["viewer", "support", "finance", "admin"],
  "attachment.add": ["support", "finance", "admin"],
  "payment.record": ["finance", "admin", "partner"],
  "file.process": ["finance", "admin"],
  "month.close": ["finance", "admin"],
  "audit.read": ["viewer", "support", "finance", "admin"],
  "request.read": ["support", "finance", "admin"],
  "user.manage": ["admin"],
  "partner.manage": ["admin"],
  "account.manage": ["admin"],
  "rule.manage": ["admin"],
  "settings.manage": ["admin"],
} as const satisfies Record<string, readonly (Role | "partner")[]>;

export type Permission = keyof typeof HOLDERS;

export function can(actor: Actor, permission: Permission): boolean {
  if (actor.type === "system") return actor.name !== "visitor";
  const holders: readonly string[] = HOLDERS[permission];
  return holders.includes(actor.type === "user" ? actor.role : "partner");
}

export function requirePermission(actor: Actor, permission: Permission): void {
  if (!can(actor, permission))
    throw new AppError("forbidden", "Your role does not allow this.", { permission });
}
