// Installs the packed tarball and the git repository, each into an empty folder, and uses what arrives.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { lstatSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium, type Page } from "playwright";
import { z } from "zod";
import { addMs, DAY_MS } from "@/lib/base/calendar/clock";
import { packageRoot } from "@/lib/db/package-root";
import { apiClient } from "./call-api";
import { findBrowser } from "./find-browser";
import { type Installed, startCommand, startServing } from "./run-command";

const scratch = mkdtempSync(join(tmpdir(), "refund-desk-install-"));

/**
 * Offers this checkout's SQLite binary under the name of the one that better-sqlite3 would download. Without a way
 * to GitHub, the installs would compile it three times over. Another version or C library does not match the name.
 */
function offerSqliteBinary(): void {
  const folder = join(packageRoot(), "node_modules", "better-sqlite3");
  const { version } = z
    .object({ version: z.string() })
    .parse(JSON.parse(readFileSync(join(folder, "package.json"), "utf8")));
  const { platform, arch, versions } = process;
  const name = `better-sqlite3-v${version}-node-v${versions.modules}-${platform}-${arch}.tar.gz`;
  execFileSync("tar", ["-czf", join(scratch, name), "-C", folder, "build/Release/better_sqlite3.node"]);
  process.env.npm_config_better_sqlite3_local_prebuilds = scratch;
}

function npm(cwd: string, ...args: string[]): string {
  // What `npm run` has put into the environment would point this npm back at the checkout.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_(config_(local_prefix|prefix)|package_|lifecycle_)/.test(name),
  );
  const env = { ...Object.fromEntries(inherited), JOBS: "max" } as unknown as NodeJS.ProcessEnv;
  return execFileSync("npm", args, { cwd, env, encoding: "utf8", stdio: "pipe" });
}

/** Every file outside the data folders, with its size and the time of its last change. */
function inventoryOf(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => !path.startsWith("data"))
    .map((path) => {
      const { size, mtimeMs } = lstatSync(join(folder, path));
      return `${path} ${size} ${mtimeMs}`;
    });
}

async function inBrowser(work: (page: Page) => Promise<void>): Promise<void> {
  const browser = await chromium.launch(findBrowser());
  try {
    const page = await browser.newPage({ locale: "en-US" });
    const failed: string[] = [];
    page.on("response", (response) => void (response.status() >= 400 && failed.push(response.url())));
    await work(page);
    await page.locator("html[data-ready]").waitFor({ state: "attached" });
    assert.match(
      await page.evaluate(() => getComputedStyle(document.body).fontFamily),
      /Inter/,
      "the styles are applied",
    );
    assert.deepEqual(failed, []);
  } finally {
    await browser.close();
  }
}

async function useDemo(installed: Installed): Promise<void> {
  const demo = await startServing(["demo", "--payments", "50"], {}, installed);
  await inBrowser(async (page) => {
    await page.goto(demo.url);
    await page.locator("html[data-ready]").waitFor({ state: "attached" });
    await page.getByRole("button", { name: /Finance/ }).click();
    await page.getByRole("navigation").getByRole("link", { name: "Payments" }).click();
    await page
      .getByRole("row", { name: /SIP-\d+/ })
      .first()
      .waitFor();
  }).finally(() => demo.stop());
}

async function useServe(installed: Installed): Promise<void> {
  const server = await startServing(["serve"], {}, installed);
  try {
    const [link = ""] = await server.printed(/http:\S+[\w-]{40,}/);
    await inBrowser(async (page) => {
      await page.goto(link);
      await page
        .getByLabel(/password/i)
        .first()
        .waitFor();
    });
    const created = await startCommand(["partner", "create", "Sample", "--sandbox", "--json"], {}, installed)
      .ended;
    const api = apiClient(server.url, (JSON.parse(created.stdout) as { secret: string }).secret);
    await api("POST /api/v1/payments", {
      reference: "1",
      amount: 100,
      currency: "TRY",
      paidAt: addMs(new Date(), -2 * DAY_MS),
    });
    const { body } = await api(
      "POST /api/v1/refunds",
      { payment: "1", amount: 40 },
      { "idempotency-key": "1" },
    );
    assert.equal(body.status, "succeeded");
  } finally {
    assert.equal((await server.stop()).status, 0);
  }
}

try {
  offerSqliteBinary();
  const tarball = npm(packageRoot(), "pack", "--silent", "--pack-destination", scratch).trim();
  const sources = { tarball: join(scratch, tarball), git: `git+${pathToFileURL(packageRoot()).href}` };
  for (const [name, source] of Object.entries(sources)) {
    const cwd = join(scratch, name);
    mkdirSync(cwd);
    writeFileSync(join(cwd, "package.json"), "{}");
    console.log(`Installing from ${name}.`);
    npm(cwd, "install", "--prefer-offline", "--no-audit", "--no-fund", source);
    const installed = { bin: join(cwd, "node_modules", ".bin", "refund-desk"), cwd };
    const before = new Set(inventoryOf(cwd));
    await useDemo(installed);
    await useServe(installed);
    assert.deepEqual(
      inventoryOf(cwd).filter((entry) => !before.has(entry)),
      [],
      "only the data folders are written to",
    );
    console.log(`ok: installed from ${name}; demo and serve work, and write only to their data folders`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
