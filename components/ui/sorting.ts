type Direction = "asc" | "desc";

interface Order<Sort> {
  sort: Sort;
  direction: Direction;
}

/** Gives the props of a column header that sorts. Its first press sorts in the direction `first`. */
export function sortingBy<Sort>(
  order: Order<Sort>,
  onChange: (order: Order<Sort>) => void,
): (sort: Sort, first?: Direction) => { sorted: Direction | null; onSort: () => void } {
  return (sort, first = "desc") => {
    const sorted = order.sort === sort ? order.direction : null;
    const reversed = sorted === "asc" ? "desc" : "asc";
    return { sorted, onSort: () => onChange({ sort, direction: sorted ? reversed : first }) };
  };
}
