import { expect, onTestFinished, test } from "vitest";
import { testDesk } from "@/tests/support/test-desk";
import { listen } from "./listen";

const PUBLIC_URL = "https://desk.example.com";

async function serve(environment) {
  const { desk } = await testDesk({ environment });
  const server = await listen(
    () => desk,
    { port: 0, host: "127.0.0.1" },
    async (request, response) => void response.end(JSON.stringify(request.headers)),
  );
  onTestFinished(() => server.close());
  return server.url;
}

test("each page has its own nonce, which the caller cannot choose", async () => {
  const url = await serve();
  const load = () =>
    fetch(`${url}/payments`, { headers: { "content-security-policy": "script-src 'nonce-chosen'" } });
  const [first, second] = [await load(), await load()];
  const policy = first.headers.get("content-security-policy");
  expect(policy).toMatch(
    /^default-src 'none'; script-src 'nonce-\w{32}' 'strict-dynamic';.*frame-ancestors 'none'$/,
  );
  expect(second.headers.get("content-security-policy")).not.toBe(policy);
  expect((await first.json())["content-security-policy"]).toBe(policy);
  expect(Object.fromEntries(first.headers)).toMatchObject({
    "x-content-type-options": "nosniff",
    "x-frame-options": "DENY",
    "referrer-policy": "same-origin",
  });
  expect(first.headers.has("strict-transport-security")).toBe(false);
});

test("behind HTTPS, browsers are told to keep to it", async () => {
  const response = await fetch(await serve({ PUBLIC_URL }));
  expect(response.headers.get("strict-transport-security")).toBe("max-age=31536000");
});

test.each([
  ["/payments", { "next-action": "1", origin: PUBLIC_URL }, 200],
  ["/payments", { "next-action": "1", origin: "https://other.example.com" }, 403],
  ["/payments", { "next-action": "1", origin: "http://desk.example.com" }, 403],
  ["/payments", { "next-action": "1", origin: "null" }, 403],
  ["/payments", { cookie: "__Host-refund-desk.session=1", origin: "https://other.example.com" }, 403],
  ["/api/dashboard/files", { "sec-fetch-site": "same-site" }, 403],
  ["/api/auth/callback/password", { origin: "https://other.example.com" }, 403],
  ["/api/v1/refunds", { origin: "https://other.example.com" }, 200],
])("a POST to %s with %j answers %i", async (path, headers, status) => {
  expect((await fetch((await serve({ PUBLIC_URL })) + path, { method: "POST", headers })).status).toBe(
    status,
  );
});

test("on plain HTTP the host that was asked is our origin too, but not its other ports", async () => {
  const url = await serve({ PUBLIC_URL: "http://localhost:3000" });
  const post = (origin) => fetch(`${url}/api/dashboard/files`, { method: "POST", headers: { origin } });
  expect([(await post(url)).status, (await post("http://127.0.0.1:1")).status]).toEqual([200, 403]);
});
