import type { Desk } from "@/lib/platform/context/desk";
import { insertLink, type IssuedLink } from "./access-links";
import { lockUsers } from "./users";

/** Null once there is a user. Nodes that start together each print a link, and the first to be used ends all. */
export function issueFirstAdminLink(desk: Desk): Promise<IssuedLink | null> {
  return desk.db.write(async (tx) => {
    await lockUsers(tx);
    if ((await tx.user.count()) > 0) return null;
    return insertLink(tx, { purpose: "first_admin", now: desk.clock.now() });
  });
}
