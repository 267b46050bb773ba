import type { z } from "zod";
import { parseInput } from "@/lib/base/errors/app-error";
import type { Outcome } from "@/lib/base/errors/problem";
import { currentDesk } from "@/lib/platform/context/current-desk";
import type { Desk } from "@/lib/platform/context/desk";
import type { UserActor } from "@/lib/platform/permissions/actor";
import type { Permission } from "@/lib/platform/permissions/permissions";
import { requireVisit } from "./current-session";
import type { Json } from "./json";
import { toResult } from "./to-result";

export type Action<Input, Data> = (input: Input) => Promise<Outcome<Data>>;

/** Makes a server action: it checks the user and the input, and never throws at the browser. */
export function defineAction<Schema extends z.ZodType, Result>(definition: {
  permission: Permission;
  input: Schema;
  run: (desk: Desk, call: { actor: UserActor; input: z.output<Schema> }) => Promise<Result>;
}): Action<z.input<Schema>, Json<Result>> {
  return (input) =>
    toResult(async () => {
      const { desk, actor } = await requireVisit(definition.permission);
      return definition.run(desk, { actor, input: parseInput(definition.input, input) });
    });
}

/** For the steps of signing in, which come before any permission. Each must check its own proof. */
export function defineSignInAction<Schema extends z.ZodType, Result>(definition: {
  input: Schema;
  run: (desk: Desk, call: { input: z.output<Schema> }) => Promise<Result>;
}): Action<z.input<Schema>, Json<Result>> {
  return (input) =>
    toResult(() => definition.run(currentDesk(), { input: parseInput(definition.input, input) }));
}
