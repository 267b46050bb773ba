import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { AuditEvent } from "@/lib/db/models";
import { userActor } from "@/lib/platform/permissions/actor";
import { can } from "@/lib/platform/permissions/permissions";

/** Names can be alike, so a user is told apart by e-mail. Partners and the program have none. */
export interface Person {
  userId: string | null;
  name: string;
  email: string | null;
  /** Deactivated since. */
  left: boolean;
  /** Could decide on a refund today. */
  mayDecide: boolean;
}

/** Whoever did something. A key without a maker was made at the command line. */
export interface NamedActor extends Person {
  type: AuditEvent["actorType"];
  key: { apiKey: string; maker: Person | null } | null;
}

export type ActorColumns = Pick<AuditEvent, "actorType" | "actorId" | "actorName" | "actorKey">;

const distinct = (values: (string | null)[]): string[] => [...new Set(values)].filter((one) => one !== null);

/** Reads the users and keys behind these deeds, and gives the function that names the doer of any one. */
export async function readActorNames(
  reader: Reader,
  deeds: readonly ActorColumns[],
): Promise<(deed: ActorColumns) => NamedActor> {
  const keys = await findInSlices(distinct(deeds.map(({ actorKey }) => actorKey)), (slice) =>
    reader.credential.findMany({
      where: { apiKey: { in: slice } },
      select: { apiKey: true, createdById: true },
    }),
  );
  const ids = distinct([
    ...deeds.map(({ actorType, actorId }) => (actorType === "user" ? actorId : null)),
    ...keys.map(({ createdById }) => createdById),
  ]);
  const users = await findInSlices(ids, (slice) =>
    reader.user.findMany({
      where: { id: { in: slice } },
      select: { id: true, name: true, email: true, role: true, deactivatedAt: true },
    }),
  );
  const people = new Map<string | null, Person>(
    users.map((user) => {
      const left = user.deactivatedAt !== null;
      const mayDecide = !left && can(userActor(user), "refund.decide");
      return [user.id, { userId: user.id, name: user.name, email: user.email, left, mayDecide }];
    }),
  );
  const makers = new Map(keys.map(({ apiKey, createdById }) => [apiKey, people.get(createdById)]));
  return ({ actorType, actorId, actorName, actorKey }) => ({
    ...(people.get(actorId) ?? { userId: null, email: null, left: false, mayDecide: false }),
    name: actorName,
    type: actorType,
    key: actorKey === null ? null : { apiKey: actorKey, maker: makers.get(actorKey) ?? null },
  });
}
