export { createNetahsilatToken as POST } from "@/lib/providers/netahsilat/serve";
