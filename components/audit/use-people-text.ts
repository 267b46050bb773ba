import { useTranslations } from "next-intl";
import type { NamedActor, Person } from "@/lib/platform/audit/read-actor-names";

interface PeopleText {
  person: (person: Person) => string;
  key: (key: NonNullable<NamedActor["key"]>) => string;
  /** A user with their e-mail address, or a partner with its key and that key's maker. */
  doer: (doer: NamedActor) => string;
}

export function usePeopleText(): PeopleText {
  const t = useTranslations("refunds.people");
  const actors = useTranslations("audit.actors");
  const person: PeopleText["person"] = ({ name, email, left }) =>
    email ? t(left ? "left" : "user", { name, email }) : name;
  const key: PeopleText["key"] = ({ apiKey, maker }) =>
    maker ? t("key", { apiKey, maker: person(maker) }) : t("commandLineKey", { apiKey });
  return {
    person,
    key,
    doer(doer) {
      if (doer.type === "system") return actors(doer.name === "command line" ? "command_line" : "worker");
      return doer.key ? `${doer.name} · ${key(doer.key)}` : person(doer);
    },
  };
}
