/** A 48-megapixel phone photo fits. */
export const MAX_ATTACHMENT_MEGABYTES = 20;
export const MAX_ATTACHMENT_BYTES = MAX_ATTACHMENT_MEGABYTES * 1024 * 1024;
/** With one request, note or finding. */
export const MAX_ATTACHMENTS_AT_ONCE = 10;
export const MAX_ATTACHMENTS_PER_REFUND = 50;

/** What can be attached, with the endings that its name may have. None of these can run a script of our origin. */
export const ATTACHMENT_TYPES: Readonly<Record<string, readonly string[]>> = {
  "image/jpeg": ["jpg", "jpeg"],
  "image/png": ["png"],
  "image/webp": ["webp"],
  "image/gif": ["gif"],
  "application/pdf": ["pdf"],
};

export const ATTACHMENTS_PATH = "/api/dashboard/attachments";
/** Holds an upload's name, percent-encoded. In the address, it would end up in a proxy's log. */
export const FILE_NAME_HEADER = "x-file-name";

export const isImage = (type: string): boolean => type.startsWith("image/");
