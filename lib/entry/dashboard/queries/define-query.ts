import type { z } from "zod";
import type { Desk } from "@/lib/platform/context/desk";
import type { UserActor } from "@/lib/platform/permissions/actor";
import type { Permission } from "@/lib/platform/permissions/permissions";

export interface Query<Schema extends z.ZodType = z.ZodType, Result = unknown> {
  permission: Permission;
  /** The input travels as JSON. */
  input: Schema;
  run(desk: Desk, call: { actor: UserActor; input: z.output<Schema> }): Promise<Result>;
}

/** Describes data that a page reads. It is served under its area and name, as "payments.list". */
export function defineQuery<Schema extends z.ZodType, Result>(
  query: Query<Schema, Result>,
): Query<Schema, Result> {
  return query;
}
