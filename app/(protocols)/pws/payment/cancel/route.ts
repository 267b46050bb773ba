export { cancelNetahsilatPayment as POST } from "@/lib/providers/netahsilat/serve";
