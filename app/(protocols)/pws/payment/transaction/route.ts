export { getNetahsilatTransaction as GET } from "@/lib/providers/netahsilat/serve";
