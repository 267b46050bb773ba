import { z } from "zod";
import { invalidField, parseInput } from "@/lib/base/errors/app-error";
import { detectType } from "@/lib/base/files/detect-type";
import type { Reader } from "@/lib/db/database";
import { readShop } from "@/lib/features/first-run/read-shop";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { lockPartner } from "@/lib/platform/context/find-partner";
import { runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";
import { LOGO_TYPES, MAX_LOGO_KB } from "./limits";

/** `logo` is the file in Base64, or null to remove it. */
export const logoSchema = z.strictObject({ partnerId: z.uuid(), logo: z.string().nullable() });

/** A single shop's live and test partner have one logo. */
async function sharersOf(reader: Reader, partnerId: string): Promise<string[]> {
  return (await readShop(reader))?.map(({ id }) => id) ?? [partnerId];
}

export async function readLogo(reader: Reader, partnerId: string): Promise<string | null> {
  const where = { partnerId: { in: await sharersOf(reader, partnerId) } };
  return (await reader.partnerLogo.findFirst({ where }))?.dataUrl ?? null;
}

async function toDataUrl(base64: string): Promise<string> {
  const bytes = Buffer.from(base64, "base64");
  if (bytes.length > MAX_LOGO_KB * 1000)
    throw invalidField("logo", `The logo is larger than ${MAX_LOGO_KB} kB.`);
  const type = await detectType(bytes);
  if (!type || !LOGO_TYPES.includes(type))
    throw invalidField("logo", "The logo must be a PNG, JPEG or WebP image.");
  return `data:${type};base64,${bytes.toString("base64")}`;
}

export async function setLogo(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof logoSchema>,
): Promise<void> {
  requirePermission(actor, "partner.manage");
  const { partnerId, logo } = parseInput(logoSchema, input);
  const dataUrl = logo === null ? null : await toDataUrl(logo);
  await runWrite(desk, actor, async (ctx) => {
    const { tx, now } = ctx;
    const { name } = await lockPartner(ctx, partnerId);
    const sharers = await sharersOf(tx, partnerId);
    const { count } = await tx.partnerLogo.deleteMany({ where: { partnerId: { in: sharers } } });
    if (dataUrl)
      await tx.partnerLogo.createMany({ data: sharers.map((partnerId) => ({ partnerId, dataUrl })) });
    else if (count === 0) return;
    const data = { partnerId, name, removed: dataUrl === null };
    recordAudit(tx, { type: "partner.logo_changed", data, actor, at: now });
  });
}
