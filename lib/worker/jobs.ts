import { CONNECTORS } from "@/lib/providers/registry";
import type { Job } from "./job";
import { recountJob } from "./recount-job";
import { createRefundJob } from "./refund-job";
import { requestLogJob } from "./request-log-job";
import { deliveryPruningJob, webhookJob } from "./webhook-job";

export const JOBS: readonly Job[] = [
  createRefundJob(CONNECTORS),
  webhookJob,
  deliveryPruningJob,
  recountJob,
  requestLogJob,
];
