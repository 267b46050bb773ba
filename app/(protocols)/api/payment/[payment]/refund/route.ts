export { createPayporterRefund as POST } from "@/lib/providers/payporter/serve";
