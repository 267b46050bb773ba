"use client";

import { clsx } from "clsx";
import { FileSpreadsheet, Upload } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { MAX_FILE_MEGABYTES, MAX_ROWS } from "@/lib/base/spreadsheets/limits";

/** A file input that fills its frame unseen, so that the browser itself handles clicks, keys and drops. */
export function FilePicker({
  file,
  onChange,
}: {
  file: File | null;
  onChange: (file: File | null) => void;
}): ReactNode {
  const t = useTranslations("files.upload");
  const [isOver, setOver] = useState(false);
  const Icon = file ? FileSpreadsheet : Upload;
  return (
    <div
      className={clsx(
        "relative grid justify-items-center gap-1 rounded-lg border border-dashed border-line-strong px-4 py-7 text-center",
        "outline-accent has-focus-visible:outline-2",
        isOver ? "bg-accent-soft" : "hover:bg-subtle",
      )}
    >
      <Icon aria-hidden className="size-5 text-accent" />
      <p className="font-medium wrap-anywhere">{file?.name ?? t("pick")}</p>
      <p className="text-xs text-muted">{t("limits", { megabytes: MAX_FILE_MEGABYTES, rows: MAX_ROWS })}</p>
      <input
        type="file"
        aria-label={t("file")}
        // Without one, the browser shows a tooltip in its own language.
        title={file?.name ?? t("pick")}
        accept=".xlsx,.csv,.tsv,.txt"
        className="absolute inset-0 size-full cursor-pointer opacity-0"
        onChange={(event) => onChange(event.target.files?.[0] ?? null)}
        onDragEnter={() => setOver(true)}
        onDragLeave={() => setOver(false)}
        onDrop={() => setOver(false)}
      />
    </div>
  );
}
