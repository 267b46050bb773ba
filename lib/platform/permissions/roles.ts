import type { Role } from "@/lib/db/models";

/** From the fewest permissions to the most. */
export const ROLES = ["viewer", "support", "finance", "admin"] as const satisfies readonly Role[];

/** The sample user of a role in a demo. */
export function demoEmail(role: Role): string {
  return `${role}@example.com`;
}
