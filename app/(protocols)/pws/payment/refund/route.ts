export { createNetahsilatRefund as POST } from "@/lib/providers/netahsilat/serve";
