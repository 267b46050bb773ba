import type { Locator, Page } from "@playwright/test";

export async function send(
  page: Page,
  name: string,
  content: string | Buffer,
  words = { file: "File", upload: "Upload" },
) {
  const file = { name, mimeType: "application/octet-stream", buffer: Buffer.from(content) };
  await page.getByLabel(words.file, { exact: true }).setInputFiles(file);
  await page.getByRole("button", { name: words.upload, exact: true }).click();
}

export const button = (page: Page | Locator, name: string | RegExp) => page.getByRole("button", { name });
export const rowOf = (page: Page, text: string) => page.getByRole("row").filter({ hasText: text });
