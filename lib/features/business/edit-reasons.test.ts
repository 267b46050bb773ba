import { expect, test } from "vitest";
import { testDesk } from "@/tests/support/test-desk";
import { addReason, MAX_REASONS } from "./add-reason";
import { archiveReason } from "./archive-reason";
import { moveReason } from "./move-reason";
import { renameReason } from "./rename-reason";

const LATE = { code: "came_late", labelEn: "Came late", labelTr: "Geç geldi" };

async function setUp() {
  const { desk, users } = await testDesk();
  const { reason, auditEvent } = desk.db.read;
  return {
    desk,
    users,
    actor: users.admin,
    inUse: async () =>
      (await reason.findMany({ where: { archived: false }, orderBy: { position: "asc" } })).map(
        ({ code }) => code,
      ),
    events: async () =>
      (
        await auditEvent.findMany({ where: { type: { startsWith: "reason." } }, orderBy: { seq: "asc" } })
      ).map(({ type }) => type),
  };
}

test("a reason is added, renamed, moved, archived and restored, each once in the audit log", async () => {
  const { desk, actor, inUse, events } = await setUp();
  const { code } = LATE;
  await addReason(desk, { actor, ...LATE });
  expect((await inUse()).at(-1)).toBe(code);
  for (const edit of [
    () => renameReason(desk, { actor, ...LATE, labelTr: " Geç teslimat " }),
    () => archiveReason(desk, { actor, code: "returned", archived: true }),
    () => moveReason(desk, { actor, code, place: 2 }),
  ]) {
    await edit();
    await edit();
  }
  expect((await inUse()).slice(0, 3)).toEqual(["customer_request", code, "damaged"]);
  expect(await desk.db.read.reason.findUnique({ where: { code } })).toMatchObject({
    labelTr: "Geç teslimat",
  });
  await archiveReason(desk, { actor, code: "returned", archived: false });
  expect(await inUse()).toContain("returned");
  expect(await events()).toEqual(
    ["created", "renamed", "archived", "moved", "restored"].map((verb) => `reason.${verb}`),
  );
});

test("a bad reason is refused by its field", async () => {
  const { desk, actor, users, events } = await setUp();
  for (const [field, value] of [
    ["code", "fraud"],
    ["code", "Geç 1"],
    ["labelEn", " "],
    ["labelEn", "x".repeat(81)],
    ["labelTr", "DİĞER"],
  ]) {
    await expect(addReason(desk, { actor, ...LATE, [field]: value })).rejects.toMatchObject({
      data: { errors: [{ field }] },
    });
  }
  await expect(renameReason(desk, { actor, ...LATE, code: "fraud", labelEn: "other" })).rejects.toThrow(
    "has this label",
  );
  await expect(renameReason(desk, { actor, ...LATE })).rejects.toMatchObject({ code: "not_found" });
  await expect(moveReason(desk, { actor, code: "fraud", place: 8 })).rejects.toMatchObject({
    code: "invalid_request",
  });
  await expect(addReason(desk, { actor: users.finance, ...LATE })).rejects.toMatchObject({
    code: "forbidden",
  });
  expect(await events()).toEqual([]);
});

test("one reason stays in use when all are archived at once", async () => {
  const { desk, actor, inUse } = await setUp();
  await Promise.allSettled(
    (await inUse()).map((code) => archiveReason(desk, { actor, code, archived: true })),
  );
  expect(await inUse()).toHaveLength(1);
});

test("the list has a limit", async () => {
  const { desk, actor } = await setUp();
  const data = Array.from({ length: MAX_REASONS - 7 }, (_, n) => ({
    code: `${n}`,
    labelEn: `${n}`,
    labelTr: `${n}`,
    position: n + 7,
  }));
  await desk.db.write((tx) => tx.reason.createMany({ data }));
  await expect(addReason(desk, { actor, ...LATE })).rejects.toMatchObject({ data: { limit: MAX_REASONS } });
});
