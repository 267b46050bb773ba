import { fingerprintOf } from "@/lib/base/text/hash";
import { readStored } from "@/lib/base/text/stored-json";
import type { Reader, Tx } from "@/lib/db/database";
import { type Choices, choicesSchema } from "@/lib/features/imports/table/choices";
import { type Header, keyOf } from "@/lib/features/imports/table/columns";

/** The same for the same headers in any order and case. */
function keyFor(partnerId: string, headers: readonly Header[]): { partnerId: string; headersHash: string } {
  return {
    partnerId,
    headersHash: fingerprintOf(
      headers
        .map(({ text }) => keyOf(text))
        .filter(Boolean)
        .sort(),
    ),
  };
}

/** What was chosen for the partner's last file with these headers. */
export async function recallMapping(
  reader: Reader,
  partnerId: string,
  headers: readonly Header[],
): Promise<Choices | undefined> {
  const last = await reader.importMapping.findUnique({
    where: { partnerId_headersHash: keyFor(partnerId, headers) },
  });
  return last ? readStored("ImportMapping.choices", choicesSchema, last.choices) : undefined;
}

/** With nothing to remember, it forgets what there was. */
export async function rememberMapping(
  tx: Tx,
  partnerId: string,
  headers: readonly Header[],
  learned: Choices = {},
): Promise<void> {
  const key = keyFor(partnerId, headers);
  await tx.lock({ name: `mappings of ${partnerId}` });
  await tx.importMapping.deleteMany({ where: key });
  if (Object.keys(learned).length > 0)
    await tx.importMapping.createMany({ data: { ...key, choices: JSON.stringify(learned) } });
}
