/** The SQL that makes an SQLite table anew as it is now, with its rows, counter, indexes and triggers. */
export function draftRebuild(sqlite, table) {
  const [definition, ...attached] = sqlite
    .prepare(
      "SELECT sql FROM sqlite_schema WHERE tbl_name = ? AND sql NOT NULL ORDER BY type <> 'table', rowid",
    )
    .pluck()
    .all(table);
  // The names with an underscore belong to the search index and to SQLite.
  if (!definition || !/^[A-Za-z0-9]+$/.test(table) || !definition.startsWith("CREATE TABLE"))
    throw new Error(`The schema has no table named ${table}.`);
  const names = sqlite.prepare("SELECT name FROM pragma_table_info(?)").pluck().all(table);
  const columns = names.map((name) => `"${name}"`).join(", ");
  const counter = [
    `DELETE FROM "sqlite_sequence" WHERE "name" = 'new_${table}'`,
    `INSERT INTO "sqlite_sequence" SELECT 'new_${table}', "seq" FROM "sqlite_sequence" WHERE "name" = '${table}'`,
  ];
  return [
    definition.replace(`"${table}"`, `"new_${table}"`),
    `INSERT INTO "new_${table}" (${columns})\nSELECT ${columns} FROM "${table}"`,
    ...(definition.includes("AUTOINCREMENT") ? counter : []),
    `DROP TABLE "${table}"`,
    `ALTER TABLE "new_${table}" RENAME TO "${table}"`,
    ...attached,
  ]
    .map((statement) => `${statement};\n`)
    .join("");
}
