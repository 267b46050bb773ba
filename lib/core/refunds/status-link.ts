import { timingSafeEqual } from "node:crypto";
import type { Reader } from "@/lib/db/database";
import type { Refund } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";
import { signLink } from "@/lib/platform/context/link-key";
import { STATUS_PATH } from "@/lib/platform/http/customer-page-path";

const ID_BYTES = 16;
const SIGNATURE_BYTES = 16;
const TOKEN = /^[\w-]{43}$/;

type LinkedRefund = Pick<Refund, "id" | "statusLinkSalt">;

/** The refund's id and a signature of it. Nothing is stored, so every refund has one at no cost. */
export function statusTokenOf(desk: Desk, { id, statusLinkSalt }: LinkedRefund): string {
  const signature = signLink(desk, `status page ${id} ${statusLinkSalt ?? ""}`).subarray(0, SIGNATURE_BYTES);
  return Buffer.concat([Buffer.from(id.replaceAll("-", ""), "hex"), signature]).toString("base64url");
}

export function statusPathOf(desk: Desk, refund: LinkedRefund): string {
  return STATUS_PATH + statusTokenOf(desk, refund);
}

/** A server always knows its address. A separate worker without PUBLIC_URL does not, and gets null. */
export function statusUrlOf(desk: Desk, refund: LinkedRefund): string | null {
  const { PUBLIC_URL } = desk.settings;
  return PUBLIC_URL ? PUBLIC_URL + statusPathOf(desk, refund) : null;
}

/** Null alike for a malformed, a made-up and a revoked token. */
export async function findByStatusToken(desk: Desk, reader: Reader, token: string): Promise<Refund | null> {
  if (!TOKEN.test(token)) return null;
  const digits = Buffer.from(token, "base64url").toString("hex", 0, ID_BYTES);
  const id = digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
  const refund = await reader.refund.findUnique({ where: { id } });
  const expected = statusTokenOf(desk, refund ?? { id, statusLinkSalt: null });
  return timingSafeEqual(Buffer.from(token), Buffer.from(expected)) ? refund : null;
}
