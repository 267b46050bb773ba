import { accounts } from "./accounts";
import { approvals } from "./approvals";
import { attention } from "./attention";
import { audit } from "./audit";
import { customers } from "./customers";
import { files } from "./files";
import { mail } from "./mail";
import { monthEnd } from "./month-end";
import { navigation } from "./navigation";
import { overview } from "./overview";
import { partners } from "./partners";
import { payments } from "./payments";
import { payouts } from "./payouts";
import { reasons } from "./reasons";
import { refunds } from "./refunds";
import { requests } from "./requests";
import { rules } from "./rules";
import { search } from "./search";
import { settings } from "./settings";
import { users } from "./users";
import { webhooks } from "./webhooks";

export const QUERIES = {
  accounts,
  approvals,
  attention,
  audit,
  customers,
  files,
  mail,
  monthEnd,
  navigation,
  overview,
  partners,
  payments,
  payouts,
  reasons,
  refunds,
  requests,
  rules,
  search,
  settings,
  users,
  webhooks,
};
