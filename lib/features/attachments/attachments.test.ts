import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { HOUR_MS } from "@/lib/base/calendar/clock";
import {
  MAX_ATTACHMENT_BYTES,
  MAX_ATTACHMENTS_AT_ONCE,
  MAX_ATTACHMENTS_PER_REFUND,
} from "@/lib/base/files/attachment-limits";
import { sha256 } from "@/lib/base/text/hash";
import { newId } from "@/lib/base/text/new-id";
import { requestAgain } from "@/lib/core/outside-refunds/request-again";
import { resolveAsPaid } from "@/lib/core/outside-refunds/resolve-as-paid";
import { addRefundNote } from "@/lib/core/refunds/add-refund-note";
import { recordManualRefund } from "@/lib/core/refunds/record-manual-refund";
import { submitRefundForm } from "@/lib/core/refunds/submit-refund-form";
import { recordAnswer } from "@/lib/core/sending/record-answer";
import { writeBackupFile } from "@/lib/db/open/backup-file";
import { withDatabase } from "@/lib/db/open/open-database";
import { readRequest } from "@/lib/features/approval-queue/read-request";
import { acceptDispute } from "@/lib/features/attention/accept-dispute";
import { markPaidSinceBackup } from "@/lib/features/attention/check-restore";
import { closeNotice } from "@/lib/features/attention/close-notice";
import { declinePaymentCase } from "@/lib/features/attention/decide-payment-case";
import { declineProposal } from "@/lib/features/attention/decide-proposal";
import { proposeResolution } from "@/lib/features/attention/propose-resolution";
import { readCase } from "@/lib/features/attention/read-case";
import { readPaymentCases } from "@/lib/features/attention/read-payment-cases";
import { recordOutsideRefund } from "@/lib/features/attention/record-by-hand";
import { auditFilterSchema, listAuditEvents } from "@/lib/features/audit-log/list-audit-events";
import { moveToPostgres } from "@/lib/features/backup/move-to-postgres";
import { restoreBackup } from "@/lib/features/backup/restore-backup";
import { describeProblem } from "@/lib/features/i18n/describe-problem";
import { MESSAGES } from "@/lib/features/i18n/messages";
import { resolveDifference } from "@/lib/features/reconciliation/resolve-difference";
import { readTimeline } from "@/lib/features/refund-views/read-timeline";
import { verify } from "@/lib/features/verify/verify";
import { secretsFile } from "@/lib/platform/context/secrets";
import { readSettings } from "@/lib/platform/context/settings";
import { paymentLife } from "@/tests/support/payment-life";
import { processFile } from "@/tests/support/process-file";
import { SAMPLE_PDF, samplePhoto, uploadSample } from "@/tests/support/sample-attachments";
import { statementOf } from "@/tests/support/statement-file";
import { testDesk, testPlace } from "@/tests/support/test-desk";
import { downloadAttachment } from "./download-attachment";
import { UNLINKED_UPLOAD_MS } from "./purge-uploads";
import { removeAttachment } from "./remove-attachment";
import { MAX_UNLINKED_UPLOADS, uploadAttachment } from "./upload-attachment";

const evidence = "Seen in the panel";
const PHRASES = MESSAGES.tr.attachments.phrases;

const inTurkish = (refused) =>
  refused.then(
    () => "accepted",
    (error) => describeProblem(error, { locale: "tr", timeZone: "UTC", messages: MESSAGES.tr }),
  );

async function requesting(fields = {}) {
  const t = await testDesk();
  const payment = await t.addPayment(fields);
  const form = { paymentId: payment.id, reason: "damaged", amount: 30_00, formKey: "a".repeat(32) };
  const submit = async (attachmentIds, more = {}) => {
    const input = { actor: t.users.support, ...form, seenRefundable: 100_00, attachmentIds, ...more };
    return (await submitRefundForm(t.desk, input)).refund;
  };
  return { t, payment, submit };
}

const download = (t, attachmentId, actor = t.users.viewer) =>
  downloadAttachment(t.desk, { actor, attachmentId });
const hashOf = async (response) => sha256(await (await response).bytes());
const idsOf = (files) => files.map(({ id }) => id);

/** The ids that each event of a timeline shows, the newest first. */
async function shownOn(t, where) {
  const { events } = await readTimeline(t.desk.db.read, where);
  return events.flatMap(({ attachments }) => (attachments ? [idsOf(attachments)] : []));
}

describe("an upload", () => {
  test("gets its type from its content, and a name that ends accordingly", async () => {
    const t = await testDesk();
    const padded = (start) => Buffer.concat([Buffer.from(start, "latin1"), Buffer.alloc(64)]);
    for (const [given, bytes, type, name] of [
      ["IMG_1.JPEG", padded("\xff\xd8\xff\xe1"), "image/jpeg", "IMG_1.JPEG"],
      ["C:\\Photos\\box.jpg", samplePhoto(), "image/png", "box.jpg.png"],
      ["", padded("GIF89a"), "image/gif", "file.gif"],
      ["a\u202eb\r\nc.webp", padded("RIFF\0\0\0\0WEBPVP8 "), "image/webp", "ab c.webp"],
      ["receipt.html", SAMPLE_PDF, "application/pdf", "receipt.html.pdf"],
    ]) {
      const stored = await uploadAttachment(t.desk, { actor: t.users.support, name: given, bytes });
      expect(stored).toMatchObject({ type, name });
    }
  });

  test("of another kind is refused with what to do, and nothing is kept", async () => {
    const t = await testDesk();
    const refusal = (content) => inTurkish(uploadSample(t, { bytes: Buffer.from(content, "latin1") }));
    const svg = '<svg xmlns="http://www.w3.org/2000/svg"/>';
    for (const content of [svg, `<?xml version="1.0"?>${svg}`, "<!doctype html><p>%PDF-1.4", "\x89PNG"])
      expect(await refusal(content)).toBe(PHRASES.only_photos_and_pdfs_can_be_attached);
    expect(await refusal("\0\0\0\x18ftypheic\0\0\0\0mif1heic")).toBe(PHRASES.a_heic_photo_cannot_be_attached);
    expect(await refusal("")).toBe(PHRASES.this_attachment_is_empty);
    await expect(uploadSample(t, { bytes: Buffer.alloc(MAX_ATTACHMENT_BYTES + 1) })).rejects.toMatchObject({
      code: "body_too_large",
    });
    await expect(uploadSample(t, { actor: t.users.viewer })).rejects.toMatchObject({ code: "forbidden" });
    expect(await t.desk.db.read.attachment.count()).toBe(0);
  });

  test("is its uploader's alone until it is linked, and never a partner's", async () => {
    const { t, submit } = await requesting();
    const id = await uploadSample(t);
    await expect(download(t, id, t.users.admin)).rejects.toMatchObject({ code: "not_found" });
    await expect(submit([id], { actor: t.users.finance })).rejects.toMatchObject({ code: "invalid_request" });
    await submit([id]);
    expect(await hashOf(download(t, id))).toBe(sha256(samplePhoto()));
    await expect(download(t, id, t.partner.actor)).rejects.toMatchObject({ code: "forbidden" });
    await expect(download(t, "\0")).rejects.toMatchObject({ code: "not_found" });
  });

  test("keeps its name in a header that the name cannot break", async () => {
    const t = await testDesk();
    const id = await uploadSample(t, { name: `İade "fişi"\r\n(ğ'); a=b.pdf`, bytes: SAMPLE_PDF });
    expect((await download(t, id, t.users.support)).headers.get("content-disposition")).toBe(
      `attachment; filename="iade_fisi_g_a_b.pdf"; filename*=UTF-8''%C4%B0ade%20%22fi%C5%9Fi%22%20%28%C4%9F%27%29%3B%20a%3Db.pdf`,
    );
  });

  test("that is never linked gives way to newer ones, and is purged after a day", async () => {
    const { t, submit } = await requesting();
    const { attachment, attachmentChunk } = t.desk.db.read;
    const linked = await uploadSample(t);
    await submit([linked]);
    const [colleagues, oldest] = [await uploadSample(t, { actor: t.users.finance }), await uploadSample(t)];
    for (let count = 0; count < MAX_UNLINKED_UPLOADS; count += 1) await uploadSample(t);
    await t.pass(UNLINKED_UPLOAD_MS - HOUR_MS);
    const kept = idsOf(await attachment.findMany());
    expect([kept.length, kept.includes(colleagues), kept.includes(oldest)]).toEqual([
      MAX_UNLINKED_UPLOADS + 2,
      true,
      false,
    ]);
    await t.pass(HOUR_MS);
    expect([idsOf(await attachment.findMany()), await attachmentChunk.count()]).toEqual([[linked], 1]);
  });
});

describe("a request", () => {
  test("links its files once, however often it is sent, and the audit log has no name of theirs", async () => {
    const { t, submit } = await requesting();
    const ids = [
      await uploadSample(t, { name: "customer-name.png" }),
      await uploadSample(t, { bytes: SAMPLE_PDF }),
    ];
    const [refund] = await Promise.all([submit(ids), submit(ids), submit([...ids, ...ids])]);
    expect(await shownOn(t, { refundId: refund.id })).toEqual([ids]);
    const { attachments } = await readRequest(t.desk, { actor: t.users.finance, refund: refund.id });
    expect(idsOf(attachments)).toEqual(ids);
    const log = JSON.stringify(await t.desk.db.read.auditEvent.findMany());
    expect([log.includes(sha256(SAMPLE_PDF)), log.includes("customer-name")]).toEqual([true, false]);
    expect(await inTurkish(submit(ids, { formKey: "b".repeat(32), seenRefundable: 70_00 }))).toBe(
      PHRASES.a_file_is_attached_elsewhere_already,
    );
  });

  test("is not made without a file that is gone, and keeps its uploads when it is refused", async () => {
    const { t, payment, submit } = await requesting();
    const [kept, gone] = [await uploadSample(t), await uploadSample(t)];
    await removeAttachment(t.desk, { actor: t.users.support, attachmentId: gone });
    expect(await inTurkish(submit([kept, gone]))).toBe(PHRASES.an_upload_has_expired_attach_the_files_again);
    await expect(submit([kept], { amount: 200_00 })).rejects.toMatchObject({
      code: "refund_amount_exceeds_remaining",
    });
    expect(await t.payment(payment.id)).toMatchObject({ reserved: 0, refunds: [] });
    expect(await shownOn(t, { refundId: (await submit([kept])).id })).toEqual([[kept]]);
  });

  test("that repeats a failed one shows the approver that one's files", async () => {
    const t = await testDesk();
    const { id: refundId } = await t.request({
      payment: (await t.addPayment({ lastFour: "0002" })).id,
      full: true,
    });
    await t.worker.drain();
    const attachmentIds = [await uploadSample(t)];
    await addRefundNote(t.desk, { actor: t.users.support, refundId, text: "", attachmentIds });
    const again = await requestAgain(t.desk, { actor: t.users.support, refundId });
    const { attachments } = await readRequest(t.desk, { actor: t.users.finance, refund: again.id });
    expect(idsOf(attachments)).toEqual(attachmentIds);
  });
});

test("a note needs words or a file, and files are limited for a note and for a refund", async () => {
  const { t, submit } = await requesting();
  const refundId = (await submit([])).id;
  const note = async (count) => {
    const attachmentIds = await Promise.all(Array.from({ length: count }, () => uploadSample(t)));
    return addRefundNote(t.desk, { actor: t.users.support, refundId, text: " ", attachmentIds });
  };
  expect(await inTurkish(note(0))).toBe(PHRASES.write_a_note_or_attach_a_file);
  await expect(note(MAX_ATTACHMENTS_AT_ONCE + 1)).rejects.toThrow("attachmentIds: Too big");
  for (let count = 0; count < MAX_ATTACHMENTS_PER_REFUND; count += MAX_ATTACHMENTS_AT_ONCE)
    await note(MAX_ATTACHMENTS_AT_ONCE);
  expect(await inTurkish(note(1))).toBe(PHRASES.a_refund_can_have_at_most_50_attachments);
});

describe("evidence", () => {
  const findingOf = async (t) => ({
    actor: t.users.finance,
    evidence,
    attachmentIds: [await uploadSample(t, { actor: t.users.finance })],
  });

  test("of a proposal is shown to the second person, and not with a later proposal", async () => {
    const life = await paymentLife({ lastFour: "0341" });
    const { t } = life;
    const refundId = await life.refund(60_00);
    const [first, second] = [await findingOf(t), await findingOf(t)];
    const seen = async () =>
      idsOf((await readCase(t.desk, { actor: t.users.secondFinance, refundId })).proposal.attachments);
    const { id: proposalId } = await proposeResolution(t.desk, { ...first, refundId, kind: "not_paid" });
    expect(await seen()).toEqual(first.attachmentIds);
    await declineProposal(t.desk, { actor: t.users.secondFinance, proposalId });
    await proposeResolution(t.desk, { ...second, refundId, kind: "not_paid" });
    expect(await seen()).toEqual(second.attachmentIds);
  });

  test("of a payment's case is shown to the second person, and not with a later proposal", async () => {
    const life = await paymentLife();
    const { t } = life;
    await life.report(120_00);
    const { attachmentIds } = await findingOf(t);
    const payment = await t.desk.db.read.payment.findUniqueOrThrow({ where: { id: life.id } });
    const openCase = async () => (await readPaymentCases(t.desk.db.read, t.users.secondFinance, payment))[0];
    await life.answer("written_off", { attachmentIds });
    expect(idsOf((await openCase()).proposal.attachments)).toEqual(attachmentIds);
    await declinePaymentCase(t.desk, { actor: t.users.secondFinance, caseId: (await openCase()).id });
    await life.answer("recovered");
    expect((await openCase()).proposal.attachments).toEqual([]);
    expect(await shownOn(t, { paymentId: life.id })).toEqual([attachmentIds]);
  });

  test("of one person's finding stands on the timeline", async () => {
    const life = await paymentLife({ lastFour: "0341" });
    const { t } = life;
    const unknown = await life.refund(60_00);
    const partner = await t.addPartner({ sandbox: false });
    const byHand = await t.request({
      actor: partner.actor,
      payment: (await t.addPayment({ partner })).id,
      full: true,
    });
    await t.worker.drain();
    for (const record of [
      (finding) => resolveAsPaid(t.desk, { ...finding, refundId: unknown }),
      (finding) => recordManualRefund(t.desk, { ...finding, refundId: byHand.id, bankReference: "B-1" }),
      (finding) => recordOutsideRefund(t.desk, { ...finding, payment: life.id, key: "one", amount: 5_00 }),
    ]) {
      const finding = await findingOf(t);
      expect(await shownOn(t, { refundId: (await record(finding)).id })).toEqual([finding.attachmentIds]);
    }
  });

  test.each([60_00, 40_00])(
    "that a provider paid %i of a failed refund stands on its timeline",
    async (amount) => {
      const life = await paymentLife({ lastFour: "0002" });
      const { t } = life;
      const refundId = await life.refund(60_00);
      const { attemptId } = await t.refund(refundId);
      await recordAnswer(t.desk, { refundId, kind: "callback", attemptId, answer: { outcome: "succeeded" } });
      const finding = await findingOf(t);
      await acceptDispute(t.desk, { ...finding, refundId, amount });
      expect(await shownOn(t, { refundId })).toEqual([finding.attachmentIds]);
    },
  );

  test("that a refund was paid since the backup stands on its timeline", async () => {
    const { t, submit } = await requesting();
    const [refundId, actor] = [(await submit([])).id, t.users.admin];
    await t.desk.db.write((tx) => tx.installation.updateMany({ data: { restoredAt: t.clock.now() } }));
    const attachmentIds = [await uploadSample(t, { actor })];
    await markPaidSinceBackup(t.desk, { actor, refundId, evidence, attachmentIds });
    expect(await shownOn(t, { refundId })).toEqual([attachmentIds]);
  });

  test("for closing a notice about no payment is shown in the audit log", async () => {
    const t = await testDesk();
    const [id, providerAccountId] = [newId(), t.partner.partner.defaultAccountId];
    const data = { id, providerAccountId, key: "1", paid: true, receivedAt: t.clock.now(), isOpen: true };
    await t.desk.db.write((tx) => tx.providerNotice.create({ data }));
    const finding = await findingOf(t);
    await closeNotice(t.desk, { ...finding, noticeId: id });
    const log = await listAuditEvents(t.desk, { actor: t.users.viewer, filter: auditFilterSchema.parse({}) });
    expect(idsOf(log.data[0].attachments)).toEqual(finding.attachmentIds);
  });

  test("for dismissing a statement's line is shown to the second person", async () => {
    const { t, id } = await paymentLife();
    const file = await processFile(
      t,
      "reference,amount,currency,date\nPAY-1,10,TRY,2026-06-15",
      statementOf(t),
    );
    const { actor, attachmentIds } = await findingOf(t);
    const dismissal = { fileId: file.id, position: 0, action: "dismiss", note: evidence };
    await resolveDifference(t.desk, { actor, ...dismissal, attachmentIds });
    const payment = await t.desk.db.read.payment.findUniqueOrThrow({ where: { id } });
    const [{ proposal }] = await readPaymentCases(t.desk.db.read, t.users.secondFinance, payment);
    expect(idsOf(proposal.attachments)).toEqual(attachmentIds);
  });
});

test("its uploader or an admin removes a wrong file, of which only a trace stays, also in a backup", async () => {
  const { t, submit } = await requesting();
  const ids = [
    await uploadSample(t, { name: "wrong-id-card.png" }),
    await uploadSample(t, { name: "wrong-id-card.png" }),
  ];
  const refund = await submit(ids);
  const { attachment, attachmentChunk } = t.desk.db.read;
  const keys = (await attachment.findMany()).map(({ sealedKey }) => sealedKey);
  const remove = (actor, attachmentId) => removeAttachment(t.desk, { actor, attachmentId });
  await expect(remove(t.users.finance, ids[0])).rejects.toMatchObject({ code: "forbidden" });
  await Promise.all([remove(t.users.support, ids[0]), remove(t.users.support, ids[0])]);
  await remove(t.users.admin, ids[1]);

  await expect(download(t, ids[0])).rejects.toMatchObject({ code: "not_found" });
  expect(await attachmentChunk.count()).toBe(0);
  expect((await readTimeline(t.desk.db.read, { refundId: refund.id })).events).toMatchObject([
    { type: "attachment.removed", actorName: "Sample Admin" },
    { type: "attachment.removed", actorName: "Sample Support" },
    { attachments: [{ name: null, removedByName: "Sample Support" }, { removedByName: "Sample Admin" }] },
    { type: "refund.requested" },
  ]);
  expect((await verify(t.desk.db)).differences).toEqual([]);
  const file = join(t.desk.settings.DATA_DIR, "backup.db");
  await writeBackupFile(t.desk.settings, file);
  expect(["wrong-id-card", ...keys].filter((text) => readFileSync(file).includes(text))).toEqual([]);
});

test("a backup, a restore and a move carry files byte for byte", async () => {
  const { t, submit } = await requesting();
  // The first needs several fetches and statements, and the second ends exactly with a chunk.
  const files = [samplePhoto(6_000_001), samplePhoto(1024 * 1024), SAMPLE_PDF];
  const ids = await Promise.all(files.map((bytes) => uploadSample(t, { bytes })));
  await submit(ids);
  const file = join(t.desk.settings.DATA_DIR, "backup.db");
  await writeBackupFile(t.desk.settings, file);

  const { DATA_DIR, DATABASE_URL } = await testPlace();
  const [now, secrets] = [t.clock.now(), secretsFile(t.desk.settings.DATA_DIR)];
  await restoreBackup(readSettings({ DATA_DIR }, DATA_DIR), { file, now, secrets });
  if (DATABASE_URL) await moveToPostgres(DATA_DIR, { url: DATABASE_URL, now });
  await withDatabase({ DATA_DIR, DATABASE_URL }, async (db) => {
    const restored = { ...t, desk: { ...t.desk, db } };
    expect(await Promise.all(ids.map((id) => hashOf(download(restored, id))))).toEqual(files.map(sha256));
  });
  const withNewKey = { ...t, desk: { ...t.desk, secrets: { encryptionKey: "0".repeat(64) } } };
  await expect(download(withNewKey, ids[0])).rejects.toThrow("another encryption key");
});
