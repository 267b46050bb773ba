import { HOUR_MS } from "@/lib/base/calendar/clock";
import { lockUploadsOf } from "@/lib/core/refunds/link-attachments";
import type { Attachment } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { deleteUpload } from "./stored-bytes";

export const UNLINKED_UPLOAD_MS = 24 * HOUR_MS;
const MAX_PER_TURN = 100;

type ExpiredUpload = Pick<Attachment, "id" | "uploadedById">;

/** Uploads whose form was never sent. */
export function findExpiredUploads({ db, clock }: Desk): Promise<ExpiredUpload[]> {
  const expiredAt = new Date(clock.now().getTime() - UNLINKED_UPLOAD_MS);
  return db.read.attachment.findMany({
    where: { linkedAt: null, uploadedAt: { lte: expiredAt } },
    select: { id: true, uploadedById: true },
    take: MAX_PER_TURN,
  });
}

export async function purgeUploads({ db }: Desk, expired: readonly ExpiredUpload[]): Promise<void> {
  for (const { id, uploadedById } of expired) {
    await db.write(async (tx) => {
      await lockUploadsOf(tx, uploadedById);
      const upload = await tx.attachment.findUnique({ where: { id } });
      if (upload && !upload.linkedAt) await deleteUpload(tx, id);
    });
  }
}
