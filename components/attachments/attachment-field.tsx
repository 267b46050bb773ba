"use client";

import { clsx } from "clsx";
import { Camera, Paperclip, X } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ChangeEvent, type ReactNode, useEffect, useEffectEvent, useId, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { ProgressBar } from "@/components/ui/progress-bar";
import {
  ATTACHMENT_TYPES,
  MAX_ATTACHMENT_MEGABYTES,
  MAX_ATTACHMENTS_AT_ONCE,
} from "@/lib/base/files/attachment-limits";
import { Thumbnail, useFileSize } from "./thumbnail";
import { useDroppedFiles } from "./use-dropped-files";
import { type ChosenFile, useUploads } from "./use-uploads";

const FIELD_NAME = "attachmentIds";
/** Without HEIC, for which an iPhone then hands over a JPEG. */
const ACCEPT = Object.keys(ATTACHMENT_TYPES).join(",");
const PICKER =
  "relative items-center justify-center gap-2 rounded-md border border-dashed border-line-strong px-3 py-2 text-[13px] outline-accent has-focus-visible:outline-2";
const UNSEEN_INPUT = "absolute inset-0 size-full cursor-pointer opacity-0";

/** The uploads of the `AttachmentField` in a form that is being sent. */
export function attachmentIdsOf(field: (name: string) => string): string[] {
  return field(FIELD_NAME).split(",").filter(Boolean);
}

interface RowProps {
  chosen: ChosenFile;
  onRetry: () => void;
  onRemove: () => void;
}

function Row({ chosen, onRetry, onRemove }: RowProps): ReactNode {
  const t = useTranslations("attachments.field");
  const fileSize = useFileSize();
  const { name, size } = chosen.file;
  return (
    <li className="flex items-center gap-2.5 text-[13px]">
      <Thumbnail file={chosen.status === "done" ? chosen.upload : null} className="size-10" />
      <div className="flex min-w-0 flex-1 flex-col gap-0.5">
        <p className="truncate font-medium">{name}</p>
        {chosen.status === "sending" && (
          <ProgressBar label={t("uploading", { name })} value={chosen.sentBytes} max={size} />
        )}
        {chosen.status === "done" && <p className="text-xs text-muted">{fileSize(size)}</p>}
        {chosen.status === "failed" && (
          <p role="alert" className="text-xs font-medium text-danger">
            {chosen.error}
          </p>
        )}
      </div>
      {chosen.status === "failed" && chosen.canRetry && (
        <Button size="sm" onClick={onRetry}>
          {t("retry")}
        </Button>
      )}
      <Button variant="ghost" size="icon" aria-label={t("remove", { name })} onClick={onRemove}>
        <X aria-hidden />
      </Button>
    </li>
  );
}

/** Photos and PDFs for the form round it, which is never sent without one that was chosen. See `attachmentIdsOf`. */
export function AttachmentField(): ReactNode {
  const t = useTranslations("attachments.field");
  const hintId = useId();
  const picker = useRef<HTMLInputElement>(null);
  const uploads = useUploads();
  const { files } = uploads;
  const [notice, setNotice] = useState<"tooMany" | "unsent" | "waiting" | null>(null);
  const ids = files.flatMap((chosen) => (chosen.status === "done" ? chosen.upload.id : []));
  const isComplete = ids.length === files.length;
  const hasFailed = files.some(({ status }) => status === "failed");
  if (notice === "waiting" && hasFailed) setNotice("unsent");

  const add = (added: File[]): void => setNotice(uploads.add(added) ? null : "tooMany");
  const isOver = useDroppedFiles(picker, add);

  function pick({ target }: ChangeEvent<HTMLInputElement>): void {
    add([...(target.files ?? [])]);
    // Otherwise the same file could not be chosen again.
    target.value = "";
  }

  function change(act: (chosen: ChosenFile) => void, chosen: ChosenFile): void {
    setNotice(null);
    act(chosen);
    // The button that was pressed is about to go.
    picker.current?.focus();
  }

  // Confirmed during an upload: the confirmation waits for it, unless the form is touched again.
  const onSubmit = useEffectEvent((event: Event) => {
    setNotice(isComplete ? null : "waiting");
    if (isComplete) return;
    event.preventDefault();
    event.stopPropagation();
  });
  const onEdit = useEffectEvent(({ target }: Event) => {
    const isConfirmation = target instanceof Element && target.closest("[type=submit]");
    if (notice === "waiting" && !isConfirmation) setNotice(null);
  });
  useEffect(() => {
    const form = picker.current?.form;
    const listening = new AbortController();
    const options = { signal: listening.signal };
    form?.addEventListener("submit", (event) => onSubmit(event), options);
    // On the window, so after React: a render before its own handler would undo the keystroke.
    for (const type of ["input", "click"]) window.addEventListener(type, (event) => onEdit(event), options);
    return () => listening.abort();
  }, []);
  useEffect(() => {
    if (notice === "waiting" && isComplete) queueMicrotask(() => picker.current?.form?.requestSubmit());
  }, [notice, isComplete]);

  const limits = { most: MAX_ATTACHMENTS_AT_ONCE, megabytes: MAX_ATTACHMENT_MEGABYTES };
  return (
    <div className="flex min-w-0 flex-col gap-1.5">
      <input type="hidden" name={FIELD_NAME} value={ids.join(",")} />
      <div className="flex gap-2">
        <div className={clsx(PICKER, "flex flex-1", isOver ? "bg-accent-soft" : "hover:bg-subtle")}>
          <Paperclip aria-hidden className="size-4 shrink-0 text-accent" />
          <span aria-hidden>
            <span className="font-medium">{t("pick")}</span>{" "}
            <span className="text-muted max-sm:hidden pointer-coarse:hidden">{t("orDrop")}</span>
          </span>
          <input
            ref={picker}
            type="file"
            multiple
            accept={ACCEPT}
            aria-label={t("pick")}
            title={t("pick")}
            aria-describedby={hintId}
            className={UNSEEN_INPUT}
            onChange={pick}
          />
        </div>
        <div className={clsx(PICKER, "hidden pointer-coarse:flex")}>
          <Camera aria-hidden className="size-4 shrink-0 text-accent" />
          <span aria-hidden className="font-medium">
            {t("camera")}
          </span>
          <input
            type="file"
            accept="image/jpeg"
            capture="environment"
            aria-label={t("camera")}
            title={t("camera")}
            className={UNSEEN_INPUT}
            onChange={pick}
          />
        </div>
      </div>
      <p id={hintId} className="text-xs text-muted">
        {t("limits", limits)}
      </p>
      {files.length > 0 && (
        <ul aria-label={t("chosen")} className="flex flex-col gap-1.5">
          {files.map((chosen) => (
            <Row
              key={chosen.key}
              chosen={chosen}
              onRetry={() => change(uploads.retry, chosen)}
              onRemove={() => change(uploads.remove, chosen)}
            />
          ))}
        </ul>
      )}
      {notice && (
        <p role="alert" className={clsx("text-xs font-medium", notice !== "waiting" && "text-danger")}>
          {t(notice, limits)}
        </p>
      )}
      <p aria-live="polite" className="sr-only">
        {ids.length > 0 && t("uploaded", { count: ids.length })}
      </p>
    </div>
  );
}
