import { CalendarCheck, UserRound } from "lucide-react";
import { type Destination, DESTINATION_GROUPS, GUIDES } from "@/components/dashboard/destinations";
import { foldText } from "@/lib/base/text/fold-text";
import en from "@/lib/features/i18n/messages/en/common.json";
import tr from "@/lib/features/i18n/messages/tr/common.json";

const PAGES: Destination[] = [
  { href: "/files/daily", label: "daily", icon: CalendarCheck, permission: "file.process" },
  { href: "/account", label: "account", icon: UserRound, permission: "read" },
];

/** What people call a page, or come to it for, besides its name. Staff mix the two languages. */
const WORDS: Partial<Record<Destination["label"], string>> = {
  overview: "report statistics chart summary home dashboard rapor istatistik grafik özet ana sayfa panel",
  approvals: "approve queue reject onayla kuyruk bekleyen reddet",
  attention: "problem unknown failed owed manual sorun belirsiz başarısız borç elle manuel",
  payments: "sale order transaction customer chargeback satış sipariş müşteri tahsilat ters ibraz",
  refunds: "return void export iptal geri dışa aktar",
  payouts: "bank transfer iban wire banka havale eft fast talimat",
  files:
    "import upload bulk excel csv statement reconciliation template aktarım içe yükle toplu ekstre mutabakat şablon",
  daily: "reconcile difference day-end fark gün sonu",
  monthEnd: "report month end close closing accounting vat controls rapor aylık kapanış muhasebe kdv kontrol",
  audit: "history activity geçmiş hareket log",
  requests: "log integration entegrasyon",
  apiDocs: "docs documentation openapi developer doküman geliştirici",
  users: "team staff role invite ekip çalışan personel rol yetki davet",
  rules: "limit threshold eşik sınır",
  reasons: "sebep gerekçe",
  partners: "shop merchant webhook api key mağaza üye işyeri anahtar",
  accounts: "bank pos sync banka sanal eşitleme senkronizasyon",
  mail: "email smtp notification eposta bildirim",
  chat: "slack channel notification kanal bildirim",
  business: "company time zone due şirket firma saat dilimi süre",
  account: "profile password two-step 2fa profil parola şifre iki adımlı doğrulama",
  supportGuide: "help manual yardım rehber nasıl",
  financeGuide: "help manual yardım rehber nasıl",
};

/** "raporlar" and "mutabakatı" are a word and its ending. */
const MIN_STEM_LENGTH = 4;
const ENDING = /^[a-z]{1,5}$/;

function holds(text: string, typed: string[]): boolean {
  const words = foldText(text).split(" ");
  return typed.every((part) =>
    words.some(
      (word) =>
        word.startsWith(part) ||
        (word.length >= MIN_STEM_LENGTH && part.startsWith(word) && ENDING.test(part.slice(word.length))),
    ),
  );
}

/** The pages that have the text in their name, and then those that are only known by it. */
export function findPages(text: string, locale: string): { named: Destination[]; related: Destination[] } {
  const typed = foldText(text).split(" ");
  const { nav } = locale === "tr" ? tr : en;
  const pages = [
    ...DESTINATION_GROUPS.flatMap(({ label: group, destinations }) =>
      destinations.map((page) => ({ page, group })),
    ),
    ...[...PAGES, ...GUIDES].map((page) => ({ page, group: undefined })),
  ];
  const named = pages.filter(({ page }) => ` ${foldText(nav[page.label])}`.includes(` ${typed.join(" ")}`));
  const related = pages.filter((entry) => {
    const { page, group } = entry;
    const names = [page.label, group].flatMap((label) => (label ? [en.nav[label], tr.nav[label]] : []));
    return !named.includes(entry) && holds([...names, WORDS[page.label]].join(" "), typed);
  });
  return { named: named.map(({ page }) => page), related: related.map(({ page }) => page) };
}
