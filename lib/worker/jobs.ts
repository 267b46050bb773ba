import { CONNECTORS } from "@/lib/providers/registry";
import type { Job } from "./job";
import { createRefundJob } from "./refund-job";

export const JOBS: readonly Job[] = [
  createRefundJob(CONNECTORS), //
];
