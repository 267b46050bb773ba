import { execFileSync, spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { tmpdir, userInfo } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { brotliDecompressSync } from "node:zlib";
import { chromium, type LaunchOptions } from "playwright";

const USUAL_NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

/** Playwright already turns background services off. With these, no other name resolves and no proxy is asked. */
const LOOPBACK_ONLY = [
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
  "--no-proxy-server",
  "--no-pings",
  "--disable-domain-reliability",
];

function runs({ executablePath = "", env }: LaunchOptions): boolean {
  const options = { env: env as NodeJS.ProcessEnv | undefined };
  return existsSync(executablePath) && spawnSync(executablePath, ["--version"], options).status === 0;
}

/** Unpacks the Chromium that ships inside an npm package, with its libraries and fonts. */
function unpackBrowser(): string {
  const packed = join(dirname(createRequire(import.meta.url).resolve("@sparticuz/chromium")), "../../bin");
  const version = statSync(join(packed, "chromium.br")).size;
  const folder = join(tmpdir(), `refund-desk-chromium-${userInfo().uid}-${version}`);
  if (existsSync(folder)) return folder;

  const draft = mkdtempSync(`${folder}-`);
  const read = (name: string) => brotliDecompressSync(readFileSync(join(packed, `${name}.br`)));
  writeFileSync(join(draft, "chromium"), read("chromium"), { mode: 0o700 });
  mkdirSync(join(draft, "fonts"));
  for (const [name, into] of [
    ["al2023", "."],
    ["swiftshader", "."],
    ["fonts", "fonts"],
  ] as const) {
    execFileSync("tar", ["-xf", "-", "-C", join(draft, into)], { input: read(`${name}.tar`) });
  }
  const fonts = `<dir>${folder}/fonts</dir><dir>/usr/share/fonts</dir><cachedir>${folder}/font-cache</cachedir>`;
  writeFileSync(join(draft, "fonts.conf"), `<fontconfig>${fonts}</fontconfig>`);
  try {
    renameSync(draft, folder);
  } catch (error) {
    // Another worker may have unpacked it meanwhile.
    if (!existsSync(folder)) throw error;
    rmSync(draft, { recursive: true });
  }
  return folder;
}

function packedBrowser(): LaunchOptions {
  const folder = unpackBrowser();
  return {
    executablePath: join(folder, "chromium"),
    args: [...LOOPBACK_ONLY, "--no-zygote", "--disable-gpu", "--font-render-hinting=none"],
    env: {
      ...process.env,
      LD_LIBRARY_PATH: join(folder, "lib"),
      FONTCONFIG_FILE: join(folder, "fonts.conf"),
    },
  };
}

/**
 * CHROMIUM_PATH, else the browser from npm where it runs, else Playwright's own or an installed one.
 * The one from npm draws no window around a page, and so needs half the processor time.
 */
export function findBrowser(): LaunchOptions {
  const at = (executablePath: string): LaunchOptions => ({ executablePath, args: LOOPBACK_ONLY });
  if (process.env.CHROMIUM_PATH) return at(process.env.CHROMIUM_PATH);
  const packed = process.platform === "linux" && process.arch === "x64" ? [packedBrowser()] : [];
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => USUAL_NAMES.map((name) => join(folder, name)));
  const found = [...packed, ...[chromium.executablePath(), ...onPath, MAC_CHROME].map(at)].find(runs);
  if (found) return found;
  throw new Error("No browser was found. Run `npx playwright install chromium`, or set CHROMIUM_PATH.");
}
