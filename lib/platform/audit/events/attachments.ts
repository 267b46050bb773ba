import type { AttachmentPurpose } from "@/lib/db/models";

/** Never its name: that can be personal data, and removing a file leaves the events as they are. */
export interface AttachedFile {
  id: string;
  type: string;
  size: number;
  sha256: string;
}

interface AttachmentFacts {
  /** The refund's number, unless the files are about a payment or a provider's notice. */
  number: string | null;
  files: AttachedFile[];
}

export interface AttachmentAuditEvents {
  "attachment.added": AttachmentFacts & { purpose: AttachmentPurpose; count: number };
  "attachment.removed": AttachmentFacts & { uploadedBy: string };
}
