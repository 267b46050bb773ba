import { z } from "zod";
import { invalidField, parseInput } from "@/lib/base/errors/app-error";
import { newId } from "@/lib/base/text/new-id";
import type { ChatChannel, DeliveryOutcome } from "@/lib/db/models";
import { type Locale, LOCALES } from "@/lib/features/i18n/locale";
import { outboundUrlSchema } from "@/lib/features/webhooks/outbound-url";
import { recordAudit } from "@/lib/platform/audit/record-audit";
import type { Desk } from "@/lib/platform/context/desk";
import { seal } from "@/lib/platform/context/secrets";
import { runWrite } from "@/lib/platform/context/write-context";
import type { Actor } from "@/lib/platform/permissions/actor";
import { requirePermission } from "@/lib/platform/permissions/permissions";

export const CHAT = { id: 1 };

export interface ChatTry extends Pick<ChatChannel, "responseStatus" | "errorCode"> {
  triedAt: Date;
  outcome: DeliveryOutcome;
}

/** Without a URL, the one that is stored stays. */
export const chatInputSchema = z.strictObject({ url: z.string().optional(), language: z.enum(LOCALES) });

/** All but the URL, of which no part leaves the server. Null when no chat is connected. */
export async function readChat(
  { db }: Desk,
  { actor }: { actor: Actor },
): Promise<{ language: Locale; lastTry: ChatTry | null } | null> {
  requirePermission(actor, "settings.manage");
  const chat = await db.read.chatChannel.findUnique({ where: CHAT });
  if (!chat) return null;
  const { language, triedAt, outcome, responseStatus, errorCode } = chat;
  return { language, lastTry: triedAt && outcome && { triedAt, outcome, responseStatus, errorCode } };
}

export async function saveChat(
  desk: Desk,
  { actor, ...input }: { actor: Actor } & z.input<typeof chatInputSchema>,
): Promise<void> {
  requirePermission(actor, "settings.manage");
  const schema = chatInputSchema.extend({ url: outboundUrlSchema(desk.settings).optional() });
  const { url, language } = parseInput(schema, input);
  await runWrite(desk, actor, async ({ tx, now }) => {
    await tx.lock({ name: "chat" });
    if (url) {
      const untried = { triedAt: null, outcome: null, responseStatus: null, errorCode: null };
      const sealedUrl = seal(desk.secrets, url);
      const update = { ...untried, sealedUrl, language, leaseId: newId(), failures: 0, nextTryAt: null };
      await tx.chatChannel.upsert({ where: CHAT, create: { ...CHAT, ...update, toldPass: 0 }, update });
    } else if ((await tx.chatChannel.updateMany({ data: { language } })).count === 0) {
      throw invalidField("url", "Must be a full address that starts with https or http");
    }
    const type = url ? "business.chat_connected" : "business.chat_language_changed";
    recordAudit(tx, { type, data: {}, actor, at: now });
  });
}

export async function removeChat(desk: Desk, { actor }: { actor: Actor }): Promise<void> {
  requirePermission(actor, "settings.manage");
  await runWrite(desk, actor, async ({ tx, now }) => {
    const { count } = await tx.chatChannel.deleteMany();
    if (count > 0) recordAudit(tx, { type: "business.chat_removed", data: {}, actor, at: now });
  });
}
