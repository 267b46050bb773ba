import type { Partner } from "@/lib/db/models";

/** Whether all of a partner's data may carry the sandbox mark, which says that no real money moves. */
export function hasOnlyTestData({ sandbox, mixed }: Pick<Partner, "sandbox" | "mixed">): boolean {
  return sandbox && !mixed;
}
