import type { Role } from "@/lib/db/models";

/** The lowest role that gets in. Written apart from lib/platform/permissions/permissions.ts, so that the two check each other. */
export type Lowest = Role | "anyone";

function table(names: Partial<Record<Lowest, string>>): Record<string, Lowest> {
  const rows = Object.entries(names).flatMap(([lowest, list]) =>
    list
      .trim()
      .split(/\s+/)
      .map((name) => [name, lowest]),
  );
  return Object.fromEntries(rows);
}

export const PAGES = table({
  anyone: "/sign-in /set-password /forgot-password /docs/api /status/[token]",
  viewer: `/ /mailbox /account /audit /guides/[guide] /month-end /payments /payments/[payment] /refunds /refunds/[refund] /refunds/[refund]/confirmation`,
  support: "/requests",
  finance: "/approvals /attention /payouts /payouts/[run] /files /files/[fileId] /files/daily",
  admin: `
    /attention/restore /settings /settings/accounts /settings/accounts/[account] /settings/accounts/new /settings/business
    /settings/chat
    /settings/personal-data
    /settings/partners /settings/partners/[partnerId] /settings/reasons /settings/rules /settings/mail /settings/users`,
});

export const QUERIES = table({
  viewer: `
    attention.case audit.actors audit.list customers.contact navigation.status overview.openWork overview.report
    payments.filterOptions payments.list payments.one reasons.list refunds.list refunds.one rules.names search.all
    monthEnd.figures monthEnd.rows monthEnd.reconciliation
    payments.totals refunds.totals search.otherMode mail.demo users.me`,
  support:
    "payments.canLookUp refunds.submitted refunds.transferAccounts requests.list requests.one requests.partners",
  finance: `
    approvals.batch approvals.queue approvals.request attention.list files.list files.one files.rows
    payouts.run payouts.runs payouts.waiting
    files.days files.verdict files.uploadOptions payments.entryOptions`,
  admin: `
    settings.retention
    accounts.connectors accounts.list accounts.one attention.restored customers.settings overview.firstRun partners.accountChoices
    partners.list partners.one rules.list settings.business users.list webhooks.deliveries webhooks.delivery
    mail.log mail.one mail.setUp settings.chat webhooks.endpoints accounts.sync`,
});

/** Server actions, without the "Action" that ends their names. */
export const ACTIONS = table({
  viewer: "changePassword chooseFrequency disableTwoStep renewRecoveryCodes",
  support:
    "addNote changePayout checkPayout requestTransfer checkPayment lookUpSale previewRefund removeAttachment requestAgain requestRefund revokeStatusLink withdrawRefund",
  finance: `
    addPayment correctPayment retirePayment separatePayment captureOrFailPayment recordChargeback decideChargeback
    closeMonth reopenMonth
    answerPaymentCase confirmPaymentCase declinePaymentCase closeNotice
    cancelRun createRun recordRunPaid takeOutOfRun
    closeDebt closeReviewed recordDebtPaid reopenDebt
    acceptDispute confirmProposal decideRefunds declineProposal retryNow proposeResolution recordOutsideRefund
    recordPaid resolveAsPaid chooseColumns confirmFile discardFile resolveDifference stopFile undoImport`,
  admin: `
    addTransferAccount createAccount markAsTest setAccountPaused testConnection updateAccount markPaidSinceBackup resumeAfterRestore
    setSync syncNow resendMail sendTestMail stopMail
    addReason archiveReason changeBusiness moveReason renameReason addRule changeRule moveRule removeRule
    setLimit removeLimit
    addCredential createPartner renamePartner revokeCredential rotateCredential setPartnerAccounts
    addEndpoint changeEndpoint removeEndpoint resendDelivery resendUndelivered rotateEndpointSecret sendTestEvent
    removeChat saveChat testChat
    setCustomerMail setLogo
    eraseCustomer exportCustomer previewErasure previewRetention setRetention
    connectProvider nameBusiness undoConnection
    switchEndpoint changeRole inviteUser issuePasswordLink requireTwoStep resetTwoStep setUserActive`,
});

/** The steps of signing in, each with an input and the refusal that a caller without its proof gets. */
export const SIGN_IN_ACTIONS: Record<string, [input: object, refusal: string | null]> = {
  readLink: [{ token: "made-up" }, "link_expired"],
  redeemLink: [
    { token: "made-up", password: "sample password", email: "a@example.com", name: "A" },
    "link_expired",
  ],
  requestPasswordReset: [{ email: "a@example.com" }, "changed_meanwhile"],
  passTwoStep: [{ code: "123456" }, "unauthenticated"],
  beginTwoStep: [{ currentPassword: "" }, "unauthenticated"],
  enableTwoStep: [{ code: "123456" }, "unauthenticated"],
  signOut: [{}, null],
};

/** Route handlers for staff, by method and path. */
export const STAFF_ROUTES: Record<string, Lowest> = {
  "GET /api/dashboard/queries/[name]": "viewer",
  "GET /api/dashboard/exports/[download]": "viewer",
  "GET /api/dashboard/month-end": "viewer",
  "POST /api/dashboard/attachments": "support",
  "GET /api/dashboard/attachments/[attachmentId]": "viewer",
  "GET /api/dashboard/templates/[download]": "finance",
  "POST /api/dashboard/payouts/[run]/[download]": "finance",
  "POST /api/dashboard/files": "finance",
  "GET /api/dashboard/files/[fileId]/[download]": "finance",
};

/** Routes that no role and no partner's credential counts for, with the status that every caller gets. */
export const OTHER_ROUTES: Record<string, number> = {
  "GET /api/health": 200,
  "GET /api/metrics": 401,
  "POST /api/callbacks/[account]": 404,
  "POST /api/callbacks/[account]/[token]": 404,
  "GET /api/v1/openapi.json": 200,
  "GET /api/auth/[...nextauth]": 400,
  "POST /api/auth/[...nextauth]": 415,
  ...Object.fromEntries(
    ["DELETE", "GET", "PATCH", "POST", "PUT"].map((method) => [`${method} /api/v1/[...path]`, 404]),
  ),
};

/** The records of one partner that a request names. */
export type Names = Record<"payment" | "item" | "refund" | "reference" | "account", string>;

/** Each partner route with its protocol, and a request about the named records: a body, or for a GET a query. */
export const PARTNER_ROUTES: Record<string, [protocol: string, request: (names: Names) => object]> = {
  "GET /api/v1/events": ["api", () => ({})],
  "GET /api/v1/payments": ["api", () => ({})],
  "POST /api/v1/payments": [
    "api",
    ({ account }) => ({
      reference: "NEW",
      amount: 1,
      currency: "TRY",
      paidAt: "2026-06-01T09:00:00Z",
      providerAccount: account,
    }),
  ],
  "GET /api/v1/payments/[payment]": ["api", () => ({})],
  "PATCH /api/v1/payments/[payment]": ["api", () => ({ status: "failed" })],
  "GET /api/v1/refunds": ["api", ({ payment }) => ({ paymentId: payment })],
  "POST /api/v1/refunds": ["api", ({ payment }) => ({ payment, amount: 1 })],
  "GET /api/v1/refunds/[refund]": ["api", () => ({})],
  "POST /api/v1/refunds/[refund]/cancel": ["api", () => ({})],
  "GET /v1/payments": ["paytalya", ({ reference }) => ({ partnerTxCode: reference })],
  "GET /v1/payments/[payment]": ["paytalya", () => ({})],
  "POST /v1/payments/[payment]/refunds": ["paytalya", () => ({ amount: 1, partnerRefundCode: "sample" })],
  "GET /v1/payments/[payment]/refunds/[refund]": ["paytalya", () => ({})],
  "GET /api/payment/[payment]": ["payporter", () => ({})],
  "POST /api/payment/[payment]/refund": ["payporter", () => ({ amount: 0.01, currency: "TRY" })],
  "POST /api/payment/[payment]/cancel": ["payporter", () => ({})],
  "GET /payment/test": ["iyzico", () => ({})],
  "POST /payment/refund": ["iyzico", ({ item }) => ({ paymentTransactionId: item, price: 0.01 })],
  "POST /v2/payment/refund": ["iyzico", ({ payment }) => ({ paymentId: payment, price: 0.01 })],
  "POST /payment/cancel": ["iyzico", ({ payment }) => ({ paymentId: payment })],
  "POST /payment/detail": ["iyzico", ({ payment }) => ({ paymentId: payment })],
  "GET /v2/reporting/payment/details": ["iyzico", ({ payment }) => ({ paymentId: payment })],
  "POST /v1/transaction/reversed_request": ["paynet", ({ payment }) => ({ xact_id: payment, amount: "1" })],
  "POST /v1/transaction/check": ["paynet", ({ payment }) => ({ xact_id: payment })],
  "POST /auth/api/token/connect": ["netahsilat", () => ({ apiKey: "made-up", secretKey: "made-up" })],
  "POST /pws/payment/refund": ["netahsilat", ({ payment }) => ({ referenceCode: payment, amount: 0.01 })],
  "POST /pws/payment/cancel": ["netahsilat", ({ payment }) => ({ referenceCode: payment })],
  "GET /pws/payment/transaction": ["netahsilat", ({ payment }) => ({ referenceNumber: payment })],
  "POST /api/v1/payments/[payment]/corrections": ["api", () => ({ reason: "Sample", orderId: "ANOTHER" })],
  "POST /api/v1/payments/[payment]/retire": ["api", () => ({ reason: "Sample" })],
  "POST /api/v1/payments/[payment]/chargebacks": ["api", () => ({ reference: "made-up", amount: 1 })],
  "PATCH /api/v1/payments/[payment]/chargebacks/[chargeback]": ["api", () => ({ status: "lost" })],
};
