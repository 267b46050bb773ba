export { answerIyzicoTest as GET } from "@/lib/providers/iyzico/serve-look-up";
