import { exec } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs, promisify } from "node:util";
import { expect, test } from "vitest";
import { z } from "zod";
import { HTTP_STATUS_OF_ERROR } from "@/lib/base/errors/codes";
import { packageRoot } from "@/lib/db/package-root";
import type { JsonSchema, OpenApiDocument } from "@/lib/entry/api/openapi/document-types";
import { curlOf, type ListedOperation, listOperations } from "@/lib/entry/api/openapi/list-operations";
import { variantsOf } from "@/lib/entry/api/openapi/named-schemas";
import { PROBLEM_WORDS } from "@/lib/entry/api/openapi/problem-codes";
import { iyzicoAuthorization } from "@/lib/providers/iyzico/wire-signatures";
import { connect } from "@/tests/stand-ins/connected-desk";
import { apiClient } from "@/tests/support/call-api";
import { EARLIER_TODAY, YESTERDAY } from "@/tests/support/open-test-desk";
import { PAYOUT } from "@/tests/support/sample-ibans";
import { serveRoutes } from "@/tests/support/serve-routes";
import { testDesk } from "@/tests/support/test-desk";
import { testEndpoint } from "@/tests/support/test-endpoint";
import { ALLOW_LOOPBACK } from "@/tests/support/webhook-receiver";

async function openApi(environment = {}) {
  const app = await testDesk({ environment: { ...ALLOW_LOOPBACK, ...environment } });
  const url = await serveRoutes(app);
  const document = (await (await fetch(`${url}/api/v1/openapi.json`)).json()) as OpenApiDocument;
  const operations = listOperations(document);
  const byId = (id: string) => operations.find(({ operationId }) => operationId === id)!;

  /** Parses by the published JSON Schema. When `closed`, a field that it does not list is an error too. */
  function check(schema: JsonSchema, value: unknown, closed: boolean) {
    const text = JSON.stringify({ ...schema, $defs: document.components.schemas });
    const whole = JSON.parse(text.replaceAll("#/components/schemas/", "#/$defs/"), (_, node) =>
      closed && node?.type === "object" ? { additionalProperties: false, ...node } : node,
    );
    expect(z.fromJSONSchema(whole).safeParse(value).error?.issues, JSON.stringify(value)).toBeUndefined();
  }
  return { app, url, document, operations, byId, check, api: apiClient(url, app.partner.secret) };
}

/** A real shell reads the command. Fetch then stands in for curl, which not every machine has. */
async function paste(command: string, env: object) {
  const { stdout } = await promisify(exec)(`curl() { printf '%s\\0' "$@"; }; ${command}`, {
    env: env as never,
  });
  const text = { type: "string" } as const;
  const { values, positionals } = parseArgs({
    args: stdout.split("\0").slice(0, -1),
    options: { X: text, H: { ...text, multiple: true }, d: text },
    allowPositionals: true,
  });
  const headers = values.H?.map((header) => header.split(": ") as [string, string]);
  return fetch(positionals[0], { method: values.X, headers, body: values.d });
}

const isOurs = ({ path }: ListedOperation) => /^\/api\/(v1|health)/.test(path ?? "");

test("the document lists every route that a partner can call, and no other", async () => {
  const { document, operations } = await openApi();
  const app = join(packageRoot(), "app");
  const routes = [];
  for (const file of readdirSync(app, { recursive: true, encoding: "utf8" })) {
    if (!/^(api\/v1|api\/health|\(protocols\))\/(.*\/)?route\.ts$/.test(file) || file.includes("[..."))
      continue;
    const path = `/${file}`.replace(/\/\(protocols\)|\/route\.ts/g, "").replace(/\[(\w+)\]/g, "{$1}");
    const methods = Object.keys(await import(join(app, file))).filter((name) => /^[A-Z]+$/.test(name));
    routes.push(...methods.map((method) => `${method} ${path}`));
  }
  expect(document.openapi).toMatch(/^3\.1\./);
  expect(operations.flatMap(({ method, path }) => (path ? `${method} ${path}` : [])).sort()).toEqual(
    routes.sort(),
  );
  expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(operations.length);
  for (const { path, parameters } of operations) {
    const named = parameters.filter((parameter) => parameter.in === "path").map(({ name }) => `{${name}}`);
    expect(named).toEqual(path?.match(/\{\w+\}/g) ?? []);
  }
});

test("every field and parameter of our API says what it means", async () => {
  const { document, operations } = await openApi();
  const undescribed = (schema: JsonSchema, path: string): string[] =>
    variantsOf(schema)
      .flatMap(({ properties }) => Object.entries((properties ?? {}) as Record<string, JsonSchema>))
      .flatMap(([name, field]) => [
        ...(field.description ? [] : [`${path}.${name}`]),
        ...undescribed(field, `${path}.${name}`),
      ]);
  expect(
    Object.entries(document.components.schemas).flatMap(([name, schema]) => undescribed(schema, name)),
  ).toEqual([]);
  expect(
    operations
      .filter(isOurs)
      .flatMap(({ parameters }) => parameters.filter(({ description }) => !description)),
  ).toEqual([]);
});

test("every example works when it is pasted into a shell, and is answered as the document says", async () => {
  const { app, url, operations, check } = await openApi();
  const { apiKey, secret } = app.partner;
  const env = {
    API_KEY: apiKey,
    SECRET: secret,
    PAYMENT: (await app.addPayment()).id,
    REFUND: "",
    TOKEN: "",
    SIGNATURE: "",
  };
  for (const operation of operations.filter(({ path }) => path)) {
    const { operationId, path, requestBody, responses } = operation;
    const request = requestBody?.content["application/json"];
    if (request) check(request.schema, request.example, true);
    let command = curlOf(url, operation).replace("rdk_…", apiKey).replace("rds_…", secret);
    if (operationId === "cancelRefund") {
      env.REFUND = (await app.request({ payment: "PAY-1001", amount: 1, terms: { minApprovals: 1 } })).id;
    } else if (operationId.endsWith("Cancel")) {
      command = command.replace("PAY-1001", (await app.addPayment({ paidAt: EARLIER_TODAY })).reference);
    }
    const signed = {
      apiKey,
      secret,
      randomKey: operationId,
      path: path!,
      body: /-d '(.*)'$/s.exec(command)?.[1] ?? "",
    };
    env.SIGNATURE = iyzicoAuthorization(signed).split(" ")[1];

    const response = await paste(command, env);
    const [text, status] = [await response.text(), response.status];
    const body = JSON.parse(text);
    expect(`${status} ${operationId === "getOpenApi" ? "" : text}`, operationId).toMatch(
      /^20[01] (?!.*("failure"|"isSuccess":false|"code":1))/,
    );
    check(responses[status].content!["application/json"].schema, body, true);
    if (operationId === "requestRefund") env.REFUND = body.id;
    env.TOKEN = body.token ?? env.TOKEN;
  }
});

test("a price may be a string, and no field has a default that a generator would take for required", async () => {
  const { document, byId, check } = await openApi();
  const { schema } = byId("iyzicoRefundPayment").requestBody!.content["application/json"];
  for (const price of ["10.5", 10.5]) check(schema, { paymentId: "1", price }, true);
  expect(JSON.stringify(document.components.schemas)).not.toContain('"default":');
  expect(document.components.schemas.NewPayment.properties!.installmentCount).toMatchObject({
    "x-default": 1,
  });
});

test("each refusal of our API is listed for its route, with its status and shape", async () => {
  const { app, url, api, byId, operations, check } = await openApi();
  const item = { reference: "LINE-1", name: "Sample mug", quantity: 1, amount: 100_00 };
  const { id: payment, reference } = await app.addPayment({ items: [item] });
  const sale = { reference: "NEW", amount: 1, currency: "TRY", paidAt: EARLIER_TODAY };
  const paid = (await api("POST /api/v1/refunds", { payment, amount: 1 }, { "idempotency-key": "used" })).body
    .id;
  const ofStaff = (await app.request({ actor: app.users.support, payment, amount: 1 })).id;
  const failed = (await app.addPayment({ status: "failed" })).id;
  const old = (await app.addPayment({ paidAt: "2024-01-01T00:00:00Z" })).id;
  await app.desk.db.write((tx) =>
    tx.approvalRule.create({ data: { id: "block", position: -1, reason: "blocked", approvals: null } }),
  );

  const sold = { ...sale, reference: "SOLD", amount: 100_00, paidAt: YESTERDAY, providerReference: "P-1" };
  const live = await connect(app, "paytalya");
  const moved = await live.sell();
  await live.send(moved, 1);
  const retired = (await app.addPayment()).id;
  const chargeback = { reference: "CB", amount: 1 };
  for (const id of [payment, retired]) await api(`POST /api/v1/payments/${id}/chargebacks`, chargeback);
  await api(`PATCH /api/v1/payments/${retired}/chargebacks/CB`, { status: "won" });
  await api(`POST /api/v1/payments/${retired}/retire`);
  await api("POST /api/v1/payments", sold);
  const correction = (key: string, fields: object): (typeof cases)[number] => [
    "correctPayment",
    key,
    { reason: "Mistyped", ...fields },
  ];

  const cases: [operationId: string, key: unknown, body?: unknown, headers?: Record<string, string>][] = [
    ...[{}, { ...sale, reference }, { ...sale, items: [item] }, { ...sale, providerAccount: "none" }].map(
      (body): [string, null, object] => ["recordPayment", null, body],
    ),
    ["getPayment", "none"],
    ["captureOrFailPayment", payment, {}],
    ["captureOrFailPayment", "none", { status: "failed" }],
    ["captureOrFailPayment", payment, { status: "failed" }],
    ...[{}, { amount: 1 }, { items: [{ ...item, reference: "LINE-2" }] }, { providerAccount: "none" }].map(
      (fields) => correction(payment, fields),
    ),
    ...[{ items: [item] }, { providerReference: "P-1" }].map((fields) => correction(old, fields)),
    ...["none", retired].map((key) => correction(key, { amount: 1 })),
    ["retirePayment", payment, { reason: 1 }],
    ...["none", payment].map((key): [string, unknown] => ["retirePayment", key]),
    ["recordChargeback", payment, {}],
    ...["none", payment, failed].map((key): (typeof cases)[number] => [
      "recordChargeback",
      key,
      { ...chargeback, amount: 2 },
    ]),
    ["decideChargeback", payment, {}],
    ...["none", old, retired].map((key): (typeof cases)[number] => [
      "decideChargeback",
      key,
      { status: "lost" },
    ]),
    ["requestRefund", null, { payment, amount: 2 }, { "idempotency-key": "used" }],
    ...[
      ...[{}, { payment: "none", amount: 1 }, { payment: failed, amount: 1 }, { payment: old, amount: 1 }],
      ...[{ amount: 1, currency: "USD" }, { amount: 100_00 }, { amount: 1, reason: "blocked" }].map(
        (rest) => ({ payment, ...rest }),
      ),
      { payment, amount: 1, payout: PAYOUT },
      ...["none", "LINE-1"].map((reference) => ({ payment, items: [{ reference, quantity: 2 }] })),
    ].map((body): (typeof cases)[number] => ["requestRefund", null, body, { "idempotency-key": "new" }]),
    ["getRefund", "none"],
    ...["none", paid, ofStaff].map((key): [string, unknown] => ["cancelRefund", key]),
    ...["listPayments", "listRefunds", "listEvents"].map((id): [string, null] => [id, null]),
  ];
  const seen = new Set<string>();
  async function expectListed(operation: ListedOperation, answer: ReturnType<typeof api>) {
    const { status, headers, body } = await answer;
    expect(operation.responses[status]?.["x-codes"], operation.operationId).toContain(body.code);
    check(operation.responses[status].content![headers.get("content-type")!].schema, body, true);
    seen.add(`${operation.operationId} ${body.code}`);
  }
  for (const [id, key, body, headers] of cases) {
    const { method, path } = byId(id);
    const query = id.startsWith("list") ? "?limit=0" : "";
    await expectListed(
      byId(id),
      api(
        `${method} ${path!.replace(/\{\w+\}/, String(key)).replace("{chargeback}", "CB")}${query}`,
        body,
        headers,
      ),
    );
  }
  const [, , elsewhere] = correction(moved.id, { providerReference: "other" });
  await expectListed(
    byId("correctPayment"),
    apiClient(url, live.partner.secret)(`POST /api/v1/payments/${moved.id}/corrections`, elsewhere),
  );
  const guarded = operations.filter((operation) => isOurs(operation) && operation.security.length > 0);
  for (const operation of guarded)
    await expectListed(operation, apiClient(url, "wrong")(`${operation.method} ${operation.path}`));

  const notProvoked = /body_too_large|rate_limited|internal_error|service_unavailable/;
  const listed = guarded.flatMap(({ operationId, responses }) =>
    Object.values(responses).flatMap((response) =>
      (response["x-codes"] ?? []).map((code) => `${operationId} ${code}`),
    ),
  );
  expect([...seen].sort()).toEqual(listed.filter((name) => !notProvoked.test(name)).sort());
});

test.each([
  ["standard", "refundEvent"],
  ["paytalya", "paytalyaWebhook"],
  ["payporter", "payporterWebhook"],
] as const)("a %s webhook has the headers and body that the document says", async (format, id) => {
  const { app, byId, check } = await openApi();
  const { receiver } = await testEndpoint(app, format);
  await app.request({ payment: (await app.addPayment()).id, amount: 30_00 });
  const { headers, body } = await receiver.waitFor();
  const { parameters, requestBody } = byId(id);
  expect(Object.keys(headers)).toEqual(expect.arrayContaining(parameters.map(({ name }) => name)));
  check(requestBody!.content["application/json"].schema, JSON.parse(body), true);
});

test("the guide lists the same error codes, with their statuses", () => {
  const guide = readFileSync(join(packageRoot(), "docs", "partners.md"), "utf8");
  const rows = [...guide.matchAll(/^\| (\d{3}) +\| `(\w+)`/gm)].map(([, status, code]) => [
    code,
    Number(status),
  ]);
  expect(rows).toEqual(Object.entries(HTTP_STATUS_OF_ERROR).filter(([code]) => code in PROBLEM_WORDS));
});
