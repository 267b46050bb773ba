import { z } from "zod";
import { defineQuery } from "@/lib/dashboard/define-query";
import { listFiles, readUploadOptions } from "@/lib/files/jobs/list-files";
import { listFileRows, readFile, rowFilterSchema } from "@/lib/files/jobs/read-file";

const permission = "file.process";

export const files = {
  list: defineQuery({
    permission,
    input: z.object({ cursor: z.uuid().nullable() }),
    run: (desk, { actor, input }) => listFiles(desk, { actor, ...input }),
  }),
  uploadOptions: defineQuery({ permission, input: z.object({}), run: readUploadOptions }),
  one: defineQuery({
    permission,
    input: z.object({ fileId: z.uuid() }),
    run: (desk, { actor, input }) => readFile(desk, { actor, ...input }),
  }),
  rows: defineQuery({
    permission,
    input: rowFilterSchema,
    run: (desk, { actor, input }) => listFileRows(desk, { actor, filter: input }),
  }),
};
