export { checkPaynetTransaction as POST } from "@/lib/providers/paynet/serve";
