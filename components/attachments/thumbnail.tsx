"use client";

import { clsx } from "clsx";
import { FileText, ImageOff } from "lucide-react";
import { useFormatter } from "next-intl";
import { type ReactNode, useState } from "react";
import { ATTACHMENTS_PATH, isImage } from "@/lib/base/files/attachment-limits";

export const addressOf = ({ id }: { id: string }): string => `${ATTACHMENTS_PATH}/${id}`;

export function useFileSize(): (bytes: number) => string {
  const format = useFormatter();
  return (bytes) =>
    bytes < 1024 ** 2
      ? `${format.number(Math.ceil(bytes / 1024))} KB`
      : `${format.number(bytes / 1024 ** 2, { maximumFractionDigits: 1 })} MB`;
}

/** A photo in small, or the sign of a document. Its name must stand beside it. */
export function Thumbnail({
  file,
  className,
}: {
  file: { id: string; type: string } | null;
  className: string;
}): ReactNode {
  const [isBroken, setBroken] = useState(false);
  const Icon = isBroken ? ImageOff : FileText;
  return (
    <span
      className={clsx(
        "grid shrink-0 place-items-center overflow-hidden rounded-md border bg-subtle",
        className,
      )}
    >
      {file && isImage(file.type) && !isBroken ? (
        // eslint-disable-next-line @next/next/no-img-element -- Next.js's optimizer has no session, and keeps copies.
        <img
          src={addressOf(file)}
          alt=""
          loading="lazy"
          decoding="async"
          className="size-full min-h-0 object-cover"
          onError={() => setBroken(true)}
        />
      ) : (
        <Icon aria-hidden className="size-5 text-muted" />
      )}
    </span>
  );
}
