export { receiveCallback as POST } from "@/lib/entry/protocols/receive-callback";
