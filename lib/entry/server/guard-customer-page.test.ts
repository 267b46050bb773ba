import { pino } from "pino";
import { expect, onTestFinished, test } from "vitest";
import { MINUTE_MS } from "@/lib/base/calendar/clock";
import { VIEWS_PER_MINUTE } from "@/lib/features/customers/limits";
import { testDesk } from "@/tests/support/test-desk";
import { listen } from "./listen";

async function serve() {
  const { desk, clock } = await testDesk({ environment: { TRUSTED_PROXIES: "127.0.0.1" } });
  const lines: string[] = [];
  desk.log = pino({}, { write: (line) => void lines.push(line) });
  const server = await listen(
    () => desk,
    { port: 0, host: "127.0.0.1" },
    async (_, response) => void response.end(),
  );
  onTestFinished(() => server.close());
  return { ...server, clock, lines };
}

test("one address may open only so many customers' pages a minute", async () => {
  const { url, clock } = await serve();
  const open = (path: string, address = "192.0.2.1") =>
    fetch(url + path, { headers: { "x-forwarded-for": address, "accept-language": "tr" } });
  for (let view = 0; view < VIEWS_PER_MINUTE.perAddress; view += 1)
    expect((await open(`/status/token-${view}`)).status).toBe(200);

  const refused = await open("/status/another");
  expect([refused.status, refused.headers.get("retry-after")]).toEqual([429, "60"]);
  expect(await refused.text()).toContain("Bir dakika sonra");
  expect((await open("/status/another", "192.0.2.2")).status).toBe(200);
  expect((await open("/sign-in")).status).toBe(200);
  clock.advance(MINUTE_MS);
  expect((await open("/status/another")).status).toBe(200);
});

test("the log keeps no token, whole or cut short", async () => {
  const { url, lines } = await serve();
  for (const token of ["A".repeat(43), "A".repeat(30), `${"A".repeat(30)}%20${"A".repeat(13)}`])
    await fetch(`${url}/status/${token}`);
  await expect
    .poll(() => lines.map((line) => JSON.parse(line).path))
    .toEqual(Array(3).fill("/status/[secret]"));
});
