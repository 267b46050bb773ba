export { receiveCallback as POST } from "@/lib/providers/receive-callback";
