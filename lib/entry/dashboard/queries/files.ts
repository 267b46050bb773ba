import { z } from "zod";
import { listDays, readVerdict } from "@/lib/features/reconciliation/list-days";
import { listFiles, readUploadOptions } from "@/lib/features/uploads/list-files";
import { listFileRows, readFile, rowFilterSchema } from "@/lib/features/uploads/read-file";
import { CONNECTORS } from "@/lib/providers/registry";
import { defineQuery } from "./define-query";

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
    record: ({ fileId }) => ["file", fileId],
    run: (desk, { actor, input }) => readFile(desk, { actor, ...input }),
  }),
  days: defineQuery({
    permission,
    input: z.object({ cursor: z.iso.date().nullable() }),
    run: (desk, { actor, input }) => listDays(desk, { actor, connectors: CONNECTORS, ...input }),
  }),
  verdict: defineQuery({
    permission,
    input: z.object({ fileId: z.uuid() }),
    record: ({ fileId }) => ["file", fileId],
    run: (desk, { actor, input }) => readVerdict(desk, { actor, connectors: CONNECTORS, ...input }),
  }),
  rows: defineQuery({
    permission,
    input: rowFilterSchema,
    record: ({ fileId }) => ["file", fileId],
    run: (desk, { actor, input }) => listFileRows(desk, { actor, filter: input }),
  }),
};
