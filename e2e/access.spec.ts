import { randomUUID } from "node:crypto";
import { createUser } from "@/lib/features/users/create-user";
import { COMMAND_LINE } from "@/lib/platform/permissions/actor";
import { ROLES } from "@/lib/platform/permissions/roles";
import { protocolClients } from "@/tests/support/call-protocols";
import type { TestDesk } from "@/tests/support/open-test-desk";
import { sessionCookieFor } from "@/tests/support/session-cookie";
import {
  ACTIONS,
  type Lowest,
  type Names,
  OTHER_ROUTES,
  PAGES,
  PARTNER_ROUTES,
  QUERIES,
  SIGN_IN_ACTIONS,
  STAFF_ROUTES,
} from "./support/access-table";
import { builtActions, builtPages, builtQueries, builtRoutes } from "./support/built-app";
import { expect, test } from "./support/fixtures";
import { addSampleRecords, fillPath, SAMPLE_REFERENCE } from "./support/sample-records";

type Headers = Record<string, string>;

/** Each role, and everyone who has some standing but must count as nobody. */
async function callersOf({ desk, users, partner }: TestDesk): Promise<Record<string, Headers>> {
  const cookieOf = async (user: { id: string }) => {
    const { name, value } = await sessionCookieFor(desk, user);
    return { cookie: `${name}=${value}` };
  };
  const addAdmin = (name: string) =>
    createUser(desk, { actor: COMMAND_LINE, role: "admin", name, email: `${name}@example.com` });
  const [gone, halfway] = [await addAdmin("gone"), await addAdmin("halfway")];
  await desk.db.write(async (tx) => {
    const now = desk.clock.now();
    await tx.user.update({ where: { id: gone.id }, data: { deactivatedAt: now } });
    await tx.authenticator.create({
      data: { userId: halfway.id, secret: "", confirmedAt: now, lastStep: 0 },
    });
  });
  return {
    nobody: {},
    "a broken cookie": { cookie: "refund-desk.session=a.b.c.d.e" },
    "a partner": { authorization: `Bearer ${partner.secret}` },
    "a deactivated admin": await cookieOf(gone),
    "an admin before the second step": await cookieOf(halfway),
    ...Object.fromEntries(await Promise.all(ROLES.map(async (role) => [role, await cookieOf(users[role])]))),
  };
}

function verdictFor(caller: string, lowest: Lowest) {
  const rank = (name: string) => ROLES.findIndex((role) => role === name);
  if (lowest === "anyone") return "allowed";
  if (rank(caller) < 0) return "unauthenticated";
  return rank(caller) >= rank(lowest) ? "allowed" : "forbidden";
}

const VERDICT_OF_STATUS: Record<number, string> = { 401: "unauthenticated", 403: "forbidden" };
const verdictOf = ({ status }: Response) => VERDICT_OF_STATUS[status] ?? (status < 500 ? "allowed" : status);
const auditLength = (app: TestDesk) => app.desk.db.read.auditEvent.count();

test("the tables know every page, route, query and server action of the build", async () => {
  const keysOf = (...tables: object[]) => tables.flatMap((table) => Object.keys(table)).sort();
  expect.soft(builtPages().sort()).toEqual(keysOf(PAGES));
  expect.soft((await builtRoutes()).sort()).toEqual(keysOf(STAFF_ROUTES, PARTNER_ROUTES, OTHER_ROUTES));
  expect.soft(builtQueries().sort()).toEqual(keysOf(QUERIES));
  expect
    .soft(
      builtActions()
        .map(({ name }) => name)
        .sort(),
    )
    .toEqual(keysOf(ACTIONS, SIGN_IN_ACTIONS));
});

test("each page opens for its roles, and shows the others nothing", async ({ app }) => {
  test.slow();
  const values = await addSampleRecords(app);
  for (const [caller, headers] of Object.entries(await callersOf(app))) {
    for (const [page, lowest] of Object.entries(PAGES)) {
      const response = await fetch(app.url + fillPath(page, values), { headers, redirect: "manual" });
      const html = await response.text();
      const verdict = verdictFor(caller, lowest);
      const isInAlready = page === "/sign-in" && verdictFor(caller, "viewer") === "allowed";
      const leadsOn = isInAlready || (page === "/settings" && verdict === "allowed");
      const status = leadsOn ? 307 : { allowed: 200, forbidden: 403, unauthenticated: 307 }[verdict];
      expect.soft(response.status, `${page} for ${caller}`).toBe(status);
      if (verdict === "unauthenticated") expect.soft(response.headers.get("location")).toMatch(/^\/sign-in/);
      if (verdict !== "allowed" || lowest === "anyone") {
        // A customer's link is the proof for seeing whose customer they are.
        const facts = [SAMPLE_REFERENCE, ...(page === "/status/[token]" ? [] : [app.partner.partner.name])];
        const shown = facts.filter((fact) => html.includes(fact));
        expect.soft(shown, `${page} for ${caller}`).toEqual([]);
      }
    }
  }
});

test("each query and staff route answers its roles only", async ({ app }) => {
  const values = await addSampleRecords(app);
  const queries = Object.entries(QUERIES).map(
    ([name, lowest]) => [`GET /api/dashboard/queries/${name}`, lowest] as const,
  );
  for (const [caller, headers] of Object.entries(await callersOf(app))) {
    for (const [route, lowest] of [...queries, ...Object.entries(STAFF_ROUTES)]) {
      const [method, path] = fillPath(route, values).split(" ");
      const response = await fetch(app.url + path, { method, headers });
      await response.arrayBuffer();
      expect.soft(verdictOf(response), `${route} for ${caller}`).toBe(verdictFor(caller, lowest));
    }
  }
});

test("each server action runs for its roles only, and for no other site", async ({ app }) => {
  test.slow();
  const values = await addSampleRecords(app);
  const callers = await callersOf(app);
  const before = await auditLength(app);
  for (const { id, name, page } of builtActions()) {
    const call = (headers: Headers, input: unknown) =>
      fetch(app.url + fillPath(page, values), {
        method: "POST",
        headers: { "next-action": id, origin: app.url, ...headers },
        body: JSON.stringify([input]),
      });
    const toAppError = async (headers: Headers, input: unknown) =>
      /"ok":false,"problem":\{"code":"(\w+)"/.exec(await (await call(headers, input)).text())?.[1] ?? null;

    expect
      .soft((await call({ ...callers.admin, origin: "https://other.example.com" }, null)).status, name)
      .toBe(403);
    if (name in SIGN_IN_ACTIONS) {
      const [input, refusal] = SIGN_IN_ACTIONS[name];
      for (const caller of [
        "nobody",
        "a partner",
        "a deactivated admin",
        "an admin before the second step",
      ]) {
        if (caller.endsWith("second step") && ["passTwoStep", "signOut"].includes(name)) continue;
        expect.soft(await toAppError(callers[caller], input), `${name} for ${caller}`).toBe(refusal);
      }
      continue;
    }
    for (const [caller, headers] of Object.entries(callers)) {
      // Input is looked at only after the permission, so a refusal of it shows that the caller got in.
      const verdict = verdictFor(caller, ACTIONS[name]).replace("allowed", "invalid_request");
      expect.soft(await toAppError(headers, null), `${name} for ${caller}`).toBe(verdict);
    }
  }
  expect(await auditLength(app)).toBe(before);
});

test("the other routes answer every caller alike", async ({ app }) => {
  for (const [caller, headers] of Object.entries(await callersOf(app))) {
    for (const [route, status] of Object.entries(OTHER_ROUTES)) {
      const [method, path] = fillPath(route, {}).split(" ");
      expect
        .soft((await fetch(app.url + path, { method, headers })).status, `${route} for ${caller}`)
        .toBe(status);
    }
  }
});

test("a partner's records do not exist for another partner, and no staff role opens a partner route", async ({
  app,
}) => {
  const real = await addSampleRecords(app);
  const madeUp: Names = {
    payment: randomUUID(),
    item: randomUUID(),
    refund: randomUUID(),
    reference: "SAMPLE-0000",
    account: randomUUID(),
  };
  const [owner, other] = [
    protocolClients(app.url, app.partner),
    protocolClients(app.url, await app.addPartner()),
  ];
  const callers = await callersOf(app);
  const withoutData = ["GET /payment/test", "POST /auth/api/token/connect"];

  async function ask(client: typeof owner.api, route: string, names: Names, headers: Headers = {}) {
    const fields = PARTNER_ROUTES[route][1](names) as Record<string, string>;
    const isGet = route.startsWith("GET");
    const target = fillPath(route, { ...names }) + (isGet ? `?${new URLSearchParams(fields)}` : "");
    const { status, text } = await client(target, isGet ? undefined : fields, {
      "idempotency-key": randomUUID(),
      ...headers,
    });
    return `${status} ${text.replace(/[0-9a-f-]{36}|SAMPLE-\d+/g, "ID")}`;
  }

  const before = await auditLength(app);
  const strangersAnswer: Record<string, string> = {};
  for (const [route, [protocol]] of Object.entries(PARTNER_ROUTES)) {
    const answer = (strangersAnswer[route] = await ask(other[protocol], route, real));
    expect.soft(answer, `${route} for another partner`).toBe(await ask(other[protocol], route, madeUp));
    expect.soft(answer, `${route} for another partner`).not.toMatch(/^5|2614|"amount"/);
    for (const caller of ["nobody", ...ROLES]) {
      const refused = route === "GET /payment/test" ? /^200 / : /^401 /;
      expect
        .soft(await ask(other.nobody, route, real, callers[caller]), `${route} for ${caller}`)
        .toMatch(refused);
    }
  }
  expect(await auditLength(app)).toBe(before);

  // Were the requests themselves wrong, the owner would get the same answers.
  for (const [route, [protocol]] of Object.entries(PARTNER_ROUTES)) {
    if (withoutData.includes(route)) continue;
    expect
      .soft(await ask(owner[protocol], route, real), `${route} for its owner`)
      .not.toBe(strangersAnswer[route]);
  }
});
