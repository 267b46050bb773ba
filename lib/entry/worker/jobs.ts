import { CONNECTORS } from "@/lib/providers/registry";
import { clockJob } from "./clock-job";
import { customerMailJob } from "./customer-mail-job";
import { fileJob } from "./file-job";
import { heartbeatJob } from "./heartbeat-job";
import type { Job } from "./job";
import { mailJob, mailPruningJob } from "./mail-job";
import { notificationJob } from "./notification-job";
import { createReconciliationJob, listedReturnsPruningJob } from "./reconciliation-job";
import { recountJob } from "./recount-job";
import { createRefundJob } from "./refund-job";
import { requestLogJob } from "./request-log-job";
import { retentionJob } from "./retention-job";
import { createSyncJob } from "./sync-job";
import { uploadPurgingJob } from "./upload-purging-job";
import { deliveryPruningJob, webhookJob } from "./webhook-job";

export const JOBS: readonly Job[] = [
  heartbeatJob,
  clockJob,
  createRefundJob(CONNECTORS),
  webhookJob,
  deliveryPruningJob,
  notificationJob,
  mailJob,
  mailPruningJob,
  recountJob,
  customerMailJob,
  requestLogJob,
  fileJob,
  uploadPurgingJob,
  retentionJob,
  createReconciliationJob(CONNECTORS),
  listedReturnsPruningJob,
  createSyncJob(CONNECTORS),
];
