import { z } from "zod";
import { parseInput } from "@/lib/base/errors/app-error";
import { lineOfText } from "@/lib/base/text/schemas";
import type { Desk } from "@/lib/platform/context/desk";
import { runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { findFreeName, insertAccount } from "./insert-account";

export const transferAccountSchema = z.strictObject({ name: lineOfText(100), test: z.boolean() });

/** Gives a mode its first manual account. Does nothing if it has one by now. */
export async function addTransferAccount(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof transferAccountSchema>,
): Promise<void> {
  requirePermission(actor, "account.manage");
  const { name: wanted, test } = parseInput(transferAccountSchema, input);
  await runWrite(desk, actor, async (ctx) => {
    const name = await findFreeName(ctx.tx, (copy) => wanted + copy);
    if (await ctx.tx.providerAccount.findFirst({ where: { connector: "manual", test } })) return;
    await insertAccount(ctx, { name, connector: "manual", test, settings: {}, sameDayPartial: true });
  });
}
