import type { z } from "zod";
import { AppError } from "@/lib/base/errors/app-error";
import type { Mode } from "@/lib/db/reader-in-mode";
import { modeOfRecord, type RecordKey } from "@/lib/features/modes/mode-of-record";
import type { Desk } from "@/lib/platform/context/desk";
import { deskInMode } from "@/lib/platform/context/desk-in-mode";
import type { UserActor } from "@/lib/platform/permissions/actor";
import type { Permission } from "@/lib/platform/permissions/permissions";

interface Call<Schema extends z.ZodType> {
  actor: UserActor;
  input: z.output<Schema>;
  mode: Mode;
}

export interface Query<Schema extends z.ZodType = z.ZodType, Result = unknown> {
  permission: Permission;
  /** The input travels as JSON. */
  input: Schema;
  /** It reads what live and test have in common, such as settings, and gets a desk that finds both. */
  isShared?: true;
  /** It shows this one record, in the record's mode alone, with all that is tied to it in either. */
  record?(input: z.output<Schema>): RecordKey;
  run(desk: Desk, call: Call<Schema>): Promise<Result>;
}

/**
 * Describes data that a page reads. It is served under its area and name, as "payments.list". Unless it says
 * otherwise, its desk finds only the data of the page's mode.
 */
export function defineQuery<Schema extends z.ZodType, Result>(
  query: Query<Schema, Result>,
): Query<Schema, Result> {
  return {
    ...query,
    async run(desk, call) {
      if (!query.record) return query.run(query.isShared ? desk : deskInMode(desk, call.mode), call);
      const mode = await modeOfRecord(desk.db.read, query.record(call.input));
      if (mode && mode !== call.mode) throw new AppError("not_found", `This is ${mode} data.`, { mode });
      return query.run(desk, call);
    },
  };
}
