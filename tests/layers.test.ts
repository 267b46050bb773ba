import { ESLint } from "eslint";
import ts from "typescript-eslint";
import { expect, test } from "vitest";

// The project's own configuration, without the type information that a made-up file cannot have.
const eslint = new ESLint({ overrideConfig: [ts.configs.disableTypeChecked] });

async function problemsIn(folder, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath: `${folder}/sample.ts` });
  return messages.map(({ message }) => message);
}

test.each([
  ["lib/core/refunds", "@/lib/features/webhooks/record-event", "lib/core must not import lib/features"],
  ["components/ui", "@/components/refunds/timeline", "components/ui must not import components,"],
  [
    "lib/core/payments",
    "@/lib/core/refunds/plan-refund",
    "lib/core/payments → lib/core/refunds → lib/core/payments",
  ],
  ["lib/db", "./sqlite/writer", "lib/db → lib/db/sqlite → lib/db"],
  ["lib/core/refunds", "../payments/breakdown", "with @/"],
  ["lib/core/refunds", "@/tests/support/test-desk", "tests/support is in no layer"],
  ["lib/elsewhere", "zod", "lib/elsewhere is in no layer"],
  ["lib/core/refunds", "@/lib/db/sqlite/writer", "Only lib/db knows"],
])("%s cannot import %s", async (folder, specifier, message) => {
  expect(await problemsIn(folder, `import "${specifier}";`)).toEqual([expect.stringContaining(message)]);
});

test.each(['await import("%");', 'export * from "%";', 'export type { Job } from "%";'])(
  "%s is an import too",
  async (form) => {
    const problems = await problemsIn("lib/base/text", form.replace("%", "@/lib/entry/worker/job"));
    expect(problems).toEqual([expect.stringContaining("lib/base must not import lib/entry")]);
  },
);

test("imports downwards, and sideways without a cycle, pass", async () => {
  const code = 'import "@/lib/base/text/hash"; import "@/lib/core/payments/breakdown";';
  expect(await problemsIn("lib/core/refunds", code)).toEqual([]);
});
