import {
  ArrowLeftRight,
  Banknote,
  BookOpen,
  Building2,
  CalendarRange,
  CreditCard,
  FileSpreadsheet,
  Handshake,
  House,
  Inbox,
  Landmark,
  LifeBuoy,
  type LucideIcon,
  Mail,
  MessageSquare,
  Scale,
  ScrollText,
  Send,
  ShieldUser,
  Tags,
  TriangleAlert,
  Undo2,
  Users,
} from "lucide-react";
import type { Messages } from "@/lib/features/i18n/messages";
import type { Permission } from "@/lib/platform/permissions/permissions";

type Label = keyof Messages["common"]["nav"];

export interface Destination {
  href: string;
  /** A key of common.nav. */
  label: Label;
  icon: LucideIcon;
  permission: Permission;
}

export const MY_REQUESTS = "/refunds?mine=true";

export const DESTINATION_GROUPS: { label?: Label; destinations: Destination[] }[] = [
  {
    destinations: [
      { href: "/", label: "overview", icon: House, permission: "read" },
      { href: "/approvals", label: "approvals", icon: Inbox, permission: "refund.decide" },
      { href: "/attention", label: "attention", icon: TriangleAlert, permission: "refund.resolve" },
      { href: "/payments", label: "payments", icon: CreditCard, permission: "read" },
      { href: "/refunds", label: "refunds", icon: Undo2, permission: "read" },
      { href: MY_REQUESTS, label: "myRequests", icon: Send, permission: "refund.request" },
      { href: "/payouts", label: "payouts", icon: Banknote, permission: "refund.resolve" },
      { href: "/files", label: "files", icon: FileSpreadsheet, permission: "file.process" },
    ],
  },
  {
    label: "records",
    destinations: [
      { href: "/month-end", label: "monthEnd", icon: CalendarRange, permission: "read" },
      { href: "/audit", label: "audit", icon: ScrollText, permission: "audit.read" },
      { href: "/requests", label: "requests", icon: ArrowLeftRight, permission: "request.read" },
      { href: "/docs/api", label: "apiDocs", icon: BookOpen, permission: "read" },
    ],
  },
  {
    label: "settings",
    destinations: [
      { href: "/settings/users", label: "users", icon: Users, permission: "user.manage" },
      { href: "/settings/rules", label: "rules", icon: Scale, permission: "rule.manage" },
      { href: "/settings/reasons", label: "reasons", icon: Tags, permission: "settings.manage" },
      { href: "/settings/partners", label: "partners", icon: Handshake, permission: "partner.manage" },
      { href: "/settings/accounts", label: "accounts", icon: Landmark, permission: "account.manage" },
      { href: "/settings/mail", label: "mail", icon: Mail, permission: "settings.manage" },
      { href: "/settings/chat", label: "chat", icon: MessageSquare, permission: "settings.manage" },
      {
        href: "/settings/personal-data",
        label: "personalData",
        icon: ShieldUser,
        permission: "settings.manage",
      },
      { href: "/settings/business", label: "business", icon: Building2, permission: "settings.manage" },
    ],
  },
];

export const GUIDES: Destination[] = [
  { href: "/guides/support", label: "supportGuide", icon: LifeBuoy, permission: "read" },
  { href: "/guides/finance", label: "financeGuide", icon: LifeBuoy, permission: "refund.decide" },
];
