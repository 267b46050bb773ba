"use client";

import { useTranslations } from "next-intl";
import { useEffect, useRef, useState } from "react";
import { useProblemText } from "@/components/dashboard/use-problem-text";
import {
  MAX_ATTACHMENT_BYTES,
  MAX_ATTACHMENT_MEGABYTES,
  MAX_ATTACHMENTS_AT_ONCE,
} from "@/lib/base/files/attachment-limits";
import { removeAttachmentAction } from "@/lib/entry/dashboard/actions/attachments";
import type { Upload } from "@/lib/features/attachments/upload-attachment";
import { sendUpload } from "./send-upload";

type Progress =
  | { status: "sending"; sentBytes: number }
  | { status: "done"; upload: Upload }
  | { status: "failed"; error: string; canRetry: boolean };

export type ChosenFile = { key: number; file: File; abort: AbortController } & Progress;

interface Uploads {
  files: ChosenFile[];
  /** Answers false, and takes none of them, when they are too many. */
  add: (files: readonly File[]) => boolean;
  retry: (chosen: ChosenFile) => void;
  remove: (chosen: ChosenFile) => void;
}

/** The files of one form. Each is uploaded as soon as it is chosen, one after the other. */
export function useUploads(): Uploads {
  const t = useTranslations("attachments.field");
  const problemText = useProblemText();
  const [files, setFiles] = useState<ChosenFile[]>([]);
  const queue = useRef({ lastKey: 0, turn: Promise.resolve(), open: new Set<AbortController>() });

  useEffect(() => {
    const { open } = queue.current;
    return () => open.forEach((abort) => abort.abort());
  }, []);

  function update({ key, file, abort }: ChosenFile, progress: Progress): void {
    setFiles((all) => all.map((one) => (one.key === key ? { key, file, abort, ...progress } : one)));
  }

  async function upload(chosen: ChosenFile): Promise<void> {
    const { signal } = chosen.abort;
    if (signal.aborted) return;
    const onProgress = (sentBytes: number): void => update(chosen, { status: "sending", sentBytes });
    const outcome = await sendUpload(chosen.file, { signal, onProgress });
    if (outcome.ok) return update(chosen, { status: "done", upload: outcome.data });
    const { code } = outcome.problem;
    const error = code === "no_answer" ? t("noAnswer") : problemText(outcome.problem);
    update(chosen, { status: "failed", error, canRetry: code !== "unreadable_file" });
  }

  function send(chosen: ChosenFile): void {
    if (chosen.file.size > MAX_ATTACHMENT_BYTES) {
      const error = t("tooLarge", { megabytes: MAX_ATTACHMENT_MEGABYTES });
      return update(chosen, { status: "failed", error, canRetry: false });
    }
    update(chosen, { status: "sending", sentBytes: 0 });
    queue.current.open.add(chosen.abort);
    queue.current.turn = queue.current.turn.then(() => upload(chosen));
  }

  return {
    files,
    add(added) {
      if (files.length + added.length > MAX_ATTACHMENTS_AT_ONCE) return false;
      for (const file of added) {
        const key = (queue.current.lastKey += 1);
        const chosen: ChosenFile = {
          key,
          file,
          abort: new AbortController(),
          status: "sending",
          sentBytes: 0,
        };
        setFiles((all) => [...all, chosen]);
        send(chosen);
      }
      return true;
    },
    retry: send,
    remove(chosen) {
      chosen.abort.abort();
      setFiles((all) => all.filter(({ key }) => key !== chosen.key));
      // Should this not arrive, the upload is purged with the others that were never linked.
      if (chosen.status === "done")
        removeAttachmentAction({ attachmentId: chosen.upload.id }).catch(() => {});
    },
  };
}
