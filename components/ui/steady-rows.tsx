"use client";

import { type ReactNode, useState } from "react";

interface SteadyRowsProps<Row> {
  rows: Row[];
  /** Names the list that the rows belong to. Null while they are still the previous list's. */
  listKey: string | null;
  children: (rows: Row[]) => ReactNode;
}

/** While the mouse is over a live list, its rows are updated in place, and none comes, goes or moves. */
export function SteadyRows<Row extends { id: string }>({
  rows,
  listKey,
  children,
}: SteadyRowsProps<Row>): ReactNode {
  const [held, setHeld] = useState<{ listKey: string; rows: Row[] } | null>(null);
  const heldRows = held?.listKey === listKey ? held.rows : null;
  return (
    <div
      aria-busy={listKey === null}
      className="transition-opacity aria-busy:opacity-70"
      onPointerMove={({ pointerType }) => {
        if (pointerType === "mouse" && listKey !== null && !heldRows) setHeld({ listKey, rows });
      }}
      onPointerLeave={() => setHeld(null)}
    >
      {children(heldRows?.map((row) => rows.find(({ id }) => id === row.id) ?? row) ?? rows)}
    </div>
  );
}
