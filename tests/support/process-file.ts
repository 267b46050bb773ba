import type { Choices } from "@/lib/features/imports/table/choices";
import { chooseColumns } from "@/lib/features/uploads/choose-columns";
import { confirmFile } from "@/lib/features/uploads/confirm-file";
import { type FileView, listFileRows, readFile, type RowView } from "@/lib/features/uploads/read-file";
import { uploadFile } from "@/lib/features/uploads/upload-file";
import type { UserActor } from "@/lib/platform/permissions/actor";
import type { TestDesk } from "./open-test-desk";

export interface TestFile {
  id: string;
  view(): Promise<FileView>;
  rows(): Promise<RowView[]>;
  /** Each of these waits for the worker, unless `drain` is false. */
  choose(choices?: Choices): Promise<TestFile>;
  confirm(options?: { drain: boolean }): Promise<TestFile>;
}

type Upload = Record<string, string | UserActor> & { kind: string; actor?: UserActor };

/** Uploads a file, by default as finance, and lets the worker read it as far as its columns. */
export async function upload(t: TestDesk, content: string | Buffer, given: Upload): Promise<TestFile> {
  const { desk, worker } = t;
  const { actor = t.users.finance, ...fields } = given;
  const input = { fileName: "sample.csv", ...fields };
  const { id: fileId } = await uploadFile(desk, { actor, input, bytes: Buffer.from(content) });
  await worker.drain();
  const file: TestFile = {
    id: fileId,
    view: () => readFile(desk, { actor, fileId }),
    rows: async () =>
      (await listFileRows(desk, { actor, filter: { fileId, outcome: null, limit: 200 } })).data,
    async choose(choices = {}) {
      await chooseColumns(desk, { actor, fileId, choices });
      await worker.drain();
      return file;
    },
    async confirm({ drain } = { drain: true }) {
      await confirmFile(desk, { actor, fileId, version: (await file.view()).version });
      if (drain) await worker.drain();
      return file;
    },
  };
  return file;
}

export async function preview(t: TestDesk, content: string | Buffer, given: Upload): Promise<TestFile> {
  return (await upload(t, content, given)).choose();
}

export async function processFile(t: TestDesk, content: string | Buffer, given: Upload): Promise<TestFile> {
  return (await preview(t, content, given)).confirm();
}

/** Each row's outcome, or the cause of its failure. */
export async function outcomesOf(file: TestFile): Promise<unknown[]> {
  return (await file.rows()).map(({ outcome, problem }) => problem?.data.cause ?? problem?.code ?? outcome);
}
