import type { Prisma } from "@/lib/db/models";

type Row<Table extends Prisma.ModelName> = Prisma.TypeMap["model"][Table]["payload"]["scalars"];

type TextColumn = {
  [Table in Prisma.ModelName]: {
    [Column in keyof Row<Table> & string]: Row<Table>[Column] extends string | null
      ? `${Table}.${Column}`
      : never;
  }[keyof Row<Table> & string];
}[Prisma.ModelName];

/**
 * Every column that holds what `seal` gives, whole or inside JSON. `rotate-key` encrypts these anew, and would leave
 * any other unreadable. The type check fails for a text column named "sealed…" that is missing here.
 */
const COLUMNS: Record<Extract<TextColumn, `${string}.sealed${string}`>, true> &
  Partial<Record<TextColumn, true>> = {
  // An attachment's chunks are sealed with this key of its own.
  "Attachment.sealedKey": true,
  "Authenticator.secret": true,
  "ChatChannel.sealedUrl": true,
  "Credential.sealedSecret": true,
  "FileChunk.sealed": true,
  "FileRow.sealedPayout": true,
  "Installation.sealedErasureKey": true,
  "Installation.sealedIbanKey": true,
  "Installation.sealedLinkKey": true,
  "MailMessage.sealedBody": true,
  "ProviderAccount.sealedSettings": true,
  "RefundPayout.sealedHolderName": true,
  "RefundPayout.sealedIban": true,
  "WebhookEndpoint.sealedPreviousSecret": true,
  "WebhookEndpoint.sealedSecret": true,
};

export const SEALED_COLUMNS = Object.keys(COLUMNS);
