import { useTranslations } from "next-intl";
import { useIsOneShop } from "./viewer";

/** A partner as a choice in a form. A single shop chooses only between live and sandbox. */
export function usePartnerText(): (partner: { name: string; sandbox: boolean }) => string {
  const common = useTranslations("common");
  const isOneShop = useIsOneShop();
  return ({ name, sandbox }) => {
    if (isOneShop) return common(sandbox ? "sandbox" : "live");
    return sandbox ? `${name} (${common("sandbox")})` : name;
  };
}
