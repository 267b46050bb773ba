"use client";

import { Download } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/dashboard/use-action";
import { useCan, useViewer } from "@/components/dashboard/viewer";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { buttonClass } from "@/components/ui/button-class";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { isImage } from "@/lib/base/files/attachment-limits";
import { removeAttachmentAction } from "@/lib/entry/dashboard/actions/attachments";
import type { AttachmentView } from "@/lib/features/attachments/read-attachments";
import { addressOf, Thumbnail, useFileSize } from "./thumbnail";

interface ViewerProps {
  file: AttachmentView;
  name: string;
  onClose: () => void;
}

function AttachmentDialog({ file, name, onClose }: ViewerProps): ReactNode {
  const t = useTranslations("attachments.list");
  const fileSize = useFileSize();
  const viewer = useViewer();
  const mayRemove = useCan("attachment.add") && (viewer.id === file.uploadedById || viewer.role === "admin");
  const [isAsking, setAsking] = useState(false);
  const [isBroken, setBroken] = useState(false);
  const remove = useAction(removeAttachmentAction, { success: t("removed"), onSuccess: onClose });
  const isPhoto = isImage(file.type);
  return (
    <Dialog
      open
      size={isPhoto ? "lg" : "sm"}
      onClose={onClose}
      title={name}
      description={t("facts", { name: file.uploadedByName, size: fileSize(file.size) })}
    >
      {isBroken && <Alert tone="warning">{t("broken")}</Alert>}
      {isPhoto && !isBroken && (
        <a href={addressOf(file)} target="_blank" className="mb-2 block cursor-zoom-in">
          {/* eslint-disable-next-line @next/next/no-img-element -- Next.js's optimizer has no session, and keeps copies. */}
          <img
            src={addressOf(file)}
            alt={t("fullSize", { name })}
            className="mx-auto max-h-[60dvh] rounded-md"
            onError={() => setBroken(true)}
          />
        </a>
      )}
      <DialogActions>
        {mayRemove && <Button onClick={() => setAsking(true)}>{t("remove")}</Button>}
        <a href={addressOf(file)} download className={buttonClass({ variant: "primary" })}>
          <Download aria-hidden />
          {t("download")}
        </a>
      </DialogActions>
      <ConfirmDialog
        danger
        open={isAsking}
        onClose={() => setAsking(false)}
        title={t("removeTitle", { name })}
        description={t("removeText")}
        confirmLabel={t("removeForGood")}
        pending={remove.pending}
        error={remove.error}
        onConfirm={() => remove.run({ attachmentId: file.id })}
      />
    </Dialog>
  );
}

/** Files as thumbnails, each of which opens larger. One that was removed leaves a trace. */
export function AttachmentList({ files }: { files: readonly AttachmentView[] }): ReactNode {
  const t = useTranslations("attachments.list");
  const [openId, setOpenId] = useState<string | null>(null);
  const open = files.find(({ id }) => id === openId);
  if (files.length === 0) return null;
  return (
    <>
      <ul aria-label={t("title")} className="flex flex-wrap gap-2">
        {files.map((file) => (
          <li key={file.id} className="w-24 text-xs">
            {file.name === null ? (
              <p className="grid min-h-20 place-items-center rounded-md border border-dashed p-1.5 text-center wrap-anywhere text-muted">
                {t("removedBy", { name: file.removedByName ?? "" })}
              </p>
            ) : (
              <button
                type="button"
                title={file.name}
                aria-haspopup="dialog"
                className="block w-full cursor-pointer rounded-md text-left"
                onClick={() => setOpenId(file.id)}
              >
                <Thumbnail file={file} className="h-20 w-full" />
                <span className="mt-0.5 block truncate">{file.name}</span>
              </button>
            )}
          </li>
        ))}
      </ul>
      {open?.name && <AttachmentDialog file={open} name={open.name} onClose={() => setOpenId(null)} />}
    </>
  );
}
