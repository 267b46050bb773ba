import { approveRefund } from "@/lib/core/approvals/decide-refund";
import { readRules } from "@/lib/core/refunds/match-rule";
import { addRule } from "@/lib/features/approval-rules/add-rule";
import { versionOfRules } from "@/lib/features/approval-rules/edit-rules";
import { resumeAfterRestore } from "@/lib/features/attention/check-restore";
import { addCredential } from "@/lib/features/partners/add-credential";
import type { IssuedLink } from "@/lib/features/users/access-links";
import { inviteUser } from "@/lib/features/users/invite-user";
import { issuePasswordLink } from "@/lib/features/users/issue-password-link";
import { redeemLink } from "@/lib/features/users/redeem-link";
import { INSTALLATION_ID } from "@/lib/platform/context/installation";
import { type UserActor, userActor } from "@/lib/platform/permissions/actor";
import { PASSWORD } from "@/tests/support/add-member";
import { apiClient, type CallApi } from "@/tests/support/call-api";
import type { TestDesk } from "@/tests/support/open-test-desk";
import { lifeOf } from "@/tests/support/payment-life";
import { serveRoutes } from "@/tests/support/serve-routes";
import { type Act, type Acts, isRefunded } from "./act";

async function ownClient(t: TestDesk, actor: UserActor): Promise<CallApi> {
  const { secret } = await addCredential(t.desk, { actor, partnerId: t.partner.actor.id });
  return apiClient(await serveRoutes(t), secret);
}

/** Requests a refund, and approves it as the user whose password link the requester has got hold of. */
async function throughLink(t: TestDesk, getLink: (actor: UserActor) => Promise<IssuedLink>): Promise<Act> {
  const { id } = await t.addPayment();
  return {
    async attempt(actor) {
      const refund = await t.request({ actor, payment: id, full: true });
      const token = (await getLink(actor)).path.replace(/^.*#(token=)?/, "");
      const other = await redeemLink(t.desk, { token, password: PASSWORD });
      await approveRefund(t.desk, { actor: userActor(other), refundId: refund.id });
    },
    happened: isRefunded(t, id),
  };
}

export const ADMIN_ACTS: Acts = {
  async "Resume sending after a restore"(t) {
    const { id } = await t.addPayment();
    await t.desk.db.write((tx) =>
      tx.installation.update({ where: { id: INSTALLATION_ID }, data: { restoredAt: t.clock.now() } }),
    );
    await t.request({ payment: id, full: true });
    return { attempt: (actor) => resumeAfterRestore(t.desk, { actor }), happened: isRefunded(t, id) };
  },
  async "Add a rule that asks for no approval, and refund under it"(t) {
    const { id } = await t.addPayment({ amount: 60_000_00 });
    const any = {
      source: null,
      partnerId: null,
      currency: null,
      reason: null,
      minTotal: null,
      maxTotal: null,
    };
    const version = versionOfRules(await readRules(t.desk.db.read));
    return {
      async attempt(actor) {
        await addRule(t.desk, { actor, version, place: 1, rule: { ...any, approvals: 0 } });
        await t.request({ actor, payment: id, full: true });
      },
      happened: isRefunded(t, id),
    };
  },
  async "Make an API key, request through it and approve that request"(t) {
    const { id } = await t.addPayment({ amount: 40_000_00 });
    return {
      async attempt(actor) {
        const api = await ownClient(t, actor);
        const { body } = await api(
          "POST /api/v1/refunds",
          { payment: id, full: true },
          { "idempotency-key": "1" },
        );
        await approveRefund(t.desk, { actor, refundId: String(body.id) });
      },
      happened: isRefunded(t, id),
    };
  },
  async "Make an API key, and with it raise an amount or mark a chargeback as won"(t) {
    const { id } = await t.addPayment();
    await lifeOf(t, id).chargeBack(100_00);
    return {
      async attempt(actor) {
        const api = await ownClient(t, actor);
        await api(`PATCH /api/v1/payments/${id}/chargebacks/CB-1`, { status: "won" });
        await api(`POST /api/v1/payments/${id}/corrections`, { reason: "Mistyped", amount: 900_00 });
      },
      happened: async () => (await t.payment(id)).refundable === 900_00,
    };
  },
  "Invite a second user, and approve their own request as that user": (t) =>
    throughLink(t, async (actor) => {
      const fields = { name: "Sample Finance", email: "double@example.com", role: "finance" } as const;
      return (await inviteUser(t.desk, { actor, ...fields })).link;
    }),
  "Set a colleague's password, and approve their own request as that colleague": (t) =>
    throughLink(t, (actor) => issuePasswordLink(t.desk, { actor, userId: t.users.secondFinance.id })),
};
