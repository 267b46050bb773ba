import { createHmac } from "node:crypto";
import { AppError } from "@/lib/base/errors/app-error";
import type { Reader } from "@/lib/db/database";
import { findInSlices } from "@/lib/db/find-in-slices";
import type { Refund } from "@/lib/db/models";
import { INSTALLATION_ID, readInstallation } from "@/lib/platform/context/installation";
import { randomToken, seal, type Secrets, unseal } from "@/lib/platform/context/secrets";
import type { WriteContext } from "@/lib/platform/context/write-context";
import type { Payout } from "./payout-input";

type Versioned = Pick<Refund, "id" | "payoutVersion">;
type Payable = Versioned & Pick<Refund, "maskedIban">;

export interface StoredPayout extends Payout {
  ibanHash: string;
}

/** IBANs are few enough to try them all, so the hash has a key. Null until the first IBAN has made one. */
export async function keyedHash(reader: Reader, secrets: Secrets, text: string): Promise<string | null> {
  const { sealedIbanKey } = await readInstallation(reader);
  return sealedIbanKey && createHmac("sha256", unseal(secrets, sealedIbanKey)).update(text).digest("hex");
}

async function hashMakingKey(ctx: WriteContext, text: string): Promise<string> {
  const { tx, desk } = ctx;
  const hash = await keyedHash(tx, desk.secrets, text);
  if (hash) return hash;
  await tx.installation.updateMany({
    where: { id: INSTALLATION_ID, sealedIbanKey: null },
    data: { sealedIbanKey: seal(desk.secrets, randomToken()) },
  });
  return hashMakingKey(ctx, text);
}

export function fingerprintOfPayout(ctx: WriteContext, { iban, holderName }: Payout): Promise<string> {
  return hashMakingKey(ctx, `${iban} ${holderName}`);
}

/** Keeps the payout of a locked refund's current version. */
export async function storePayout(ctx: WriteContext, refund: Versioned, payout: Payout): Promise<void> {
  const { tx, desk, actor, now } = ctx;
  await tx.refundPayout.createMany({
    data: {
      refundId: refund.id,
      version: refund.payoutVersion,
      sealedIban: seal(desk.secrets, payout.iban),
      sealedHolderName: seal(desk.secrets, payout.holderName),
      ibanHash: await hashMakingKey(ctx, payout.iban),
      changedById: refund.payoutVersion > 0 ? actor.id : null,
      createdAt: now,
    },
  });
}

/** The whole payouts of those refunds that have one, by refund id. The caller decides who may see them. */
export async function readPayouts(
  reader: Reader,
  secrets: Secrets,
  refunds: readonly Payable[],
): Promise<Map<string, StoredPayout>> {
  const versions = new Map(refunds.filter((one) => one.maskedIban).map((one) => [one.id, one.payoutVersion]));
  const rows = await findInSlices([...versions.keys()], (ids) =>
    reader.refundPayout.findMany({ where: { refundId: { in: ids } } }),
  );
  return new Map(
    rows
      .filter(({ refundId, version }) => versions.get(refundId) === version)
      .map(({ refundId, sealedIban, sealedHolderName, ibanHash }) => [
        refundId,
        { iban: unseal(secrets, sealedIban), holderName: unseal(secrets, sealedHolderName), ibanHash },
      ]),
  );
}

export async function readPayout(reader: Reader, secrets: Secrets, refund: Payable): Promise<Payout | null> {
  const stored = (await readPayouts(reader, secrets, [refund])).get(refund.id);
  return stored ? { iban: stored.iban, holderName: stored.holderName } : null;
}

/** Everyone who changed it, not only the last: a colleague's fix of the name must not let them approve their IBAN. */
export async function readPayoutChangers(
  reader: Reader,
  { id, payoutVersion }: Versioned,
): Promise<string[]> {
  if (payoutVersion === 0) return [];
  const rows = await reader.refundPayout.findMany({ where: { refundId: id }, select: { changedById: true } });
  return rows.flatMap(({ changedById }) => changedById ?? []);
}

/** Refuses someone whose screen shows an earlier IBAN. */
export function requireSeenPayout({ payoutVersion }: Versioned, seen: number): void {
  if (seen !== payoutVersion)
    throw new AppError("payout_changed", "The IBAN or its holder was changed meanwhile. Look at it again.");
}
