import { ERASED } from "@/lib/base/text/erased";
import { identityOfAddress, readErasureTimes } from "@/lib/core/recording/erased-customers";
import type { Prisma } from "@/lib/db/models";
import type { Desk } from "@/lib/platform/context/desk";

type Row = Prisma.ApiRequestCreateManyInput;

const MAY_BE_PERSONAL = /"(customer|holderName|note|description)"/;
const ADDRESS_FIELD = /"email"\s*:\s*"([^"]+)"/;

function identityIn({ requestBody }: Row): string | undefined {
  const [, email] = ADDRESS_FIELD.exec(requestBody.replaceAll("\\u0040", "@")) ?? [];
  return email && identityOfAddress(email);
}

/** A partner may send an erased customer again, which the log must not keep. A batch without names or notes costs no statement. */
export async function withoutErasedCustomers({ db, secrets }: Desk, rows: Row[]): Promise<Row[]> {
  const naming = rows.filter(({ requestBody }) => MAY_BE_PERSONAL.test(requestBody));
  if (naming.length === 0) return rows;
  const times = await readErasureTimes(
    db.read,
    secrets,
    naming.flatMap((row) => identityIn(row) ?? []),
  );
  if (!times) return rows;
  const subjects = naming.flatMap(({ subject }) => subject ?? []);
  const payments = await db.read.payment.findMany({
    where: { OR: [{ id: { in: subjects } }, { reference: { in: subjects } }] },
    select: { id: true, reference: true, partnerId: true, erasedAt: true },
  });
  const isErased = (row: Row): boolean =>
    times.has(identityIn(row)) ||
    payments.some(
      ({ id, reference, partnerId, erasedAt }) =>
        erasedAt && partnerId === row.partnerId && [id, reference].includes(row.subject ?? ""),
    );
  return rows.map((row) => (naming.includes(row) && isErased(row) ? { ...row, requestBody: ERASED } : row));
}
