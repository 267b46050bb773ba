import type { Role } from "@/lib/db/models";

export interface UserActor {
  type: "user";
  id: string;
  name: string;
  role: Role;
}

export interface PartnerActor {
  type: "partner";
  id: string;
  name: string;
  /** The key with which it called. */
  apiKey?: string;
}

/** The program itself, or the operator at its command line. */
export interface SystemActor {
  type: "system";
  id: null;
  name: "worker" | "command line" | "provider" | "visitor";
}

/** Who does something. */
export type Actor = UserActor | PartnerActor | SystemActor;

export const WORKER: SystemActor = { type: "system", id: null, name: "worker" };
export const COMMAND_LINE: SystemActor = { type: "system", id: null, name: "command line" };
export const PROVIDER: SystemActor = { type: "system", id: null, name: "provider" };
/** Someone who has not proved who they are. */
export const VISITOR: SystemActor = { type: "system", id: null, name: "visitor" };

export function userActor({ id, name, role }: Omit<UserActor, "type">): UserActor {
  return { type: "user", id, name, role };
}

export function partnerActor({ id, name }: Pick<PartnerActor, "id" | "name">, apiKey?: string): PartnerActor {
  return { type: "partner", id, name, apiKey };
}

export function apiKeyOf(actor: Actor): string | null {
  return (actor.type === "partner" && actor.apiKey) || null;
}

/** A filter for payments and refunds that keeps a partner to its own. */
export function visibleTo(actor: Actor): { partnerId?: string } {
  return actor.type === "partner" ? { partnerId: actor.id } : {};
}
