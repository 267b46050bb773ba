import { validate as isUuid } from "uuid";
import { AppError } from "@/lib/base/errors/app-error";
import type { Reader } from "@/lib/db/database";
import type { Partner } from "@/lib/db/models";
import type { Actor } from "@/lib/platform/permissions/actor";
import type { WriteContext } from "./write-context";

export async function findPartner(reader: Reader, actor: Actor, id: string): Promise<Partner> {
  const visible = isUuid(id) && (actor.type !== "partner" || actor.id === id);
  const partner = visible ? await reader.partner.findUnique({ where: { id } }) : null;
  if (!partner) throw new AppError("not_found", "No partner has this id.");
  return partner;
}

/** The partner as it stands once no other write can change it, its credentials or its endpoints. */
export async function lockPartner({ tx, actor }: WriteContext, id: string): Promise<Partner> {
  await tx.lock({ name: `partner ${id}` });
  return findPartner(tx, actor, id);
}
