export { createPaynetRefund as POST } from "@/lib/providers/paynet/serve";
