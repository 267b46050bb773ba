import { text } from "node:stream/consumers";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { openZip } from "./open-zip";

const CONTENT = "<row/>".repeat(50);
const BROKEN = { code: "unreadable_file", data: { cause: "broken_workbook" } };

const packed = (level = 6) =>
  Buffer.from(zipSync({ "XL\\Sheet.xml": strToU8(CONTENT), "/../odd": strToU8("x") }, { level }));
const contentOf = async (bytes) => text((await openZip(bytes)).read("xl/sheet.xml"));

test.each([0, 6])("an entry of level %d is found in any case and with either slash", async (level) => {
  expect(await contentOf(packed(level))).toBe(CONTENT);
});

test("bytes after the archive are ignored", async () => {
  expect(await contentOf(Buffer.concat([packed(), Buffer.from("\r\n</html>")]))).toBe(CONTENT);
});

test("an archive of more than 10,000 entries is refused", async () => {
  const names = Array.from({ length: 10_001 }, (_, index) => [`${index}.xml`, new Uint8Array()]);
  await expect(openZip(zipSync(Object.fromEntries(names), { level: 0 }))).rejects.toMatchObject(BROKEN);
});

test.each([0, 6])("whichever byte of level %d is damaged, the content is right or refused", async (level) => {
  const good = packed(level);
  const outcomes = new Set();
  for (let at = 0; at < good.length; at += 1) {
    const damaged = Buffer.from(good);
    damaged[at] ^= 0xff;
    outcomes.add(await contentOf(damaged).catch((error) => error.data?.cause ?? error));
  }
  expect(outcomes).toEqual(new Set([CONTENT, "broken_workbook", "too_large_unpacked"]));
});
