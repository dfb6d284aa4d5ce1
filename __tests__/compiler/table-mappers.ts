export type Row = { id: number; note?: string };
export type Summary = { id: number };
export interface Detail extends Summary {
  note?: string;
}

export const toSummary = (row: Pick<Row, 'id'>): Summary => ({ id: row.id });
export const toDetail = (row: Row): Detail => ({ id: row.id, note: row.note });
export function toSlim(row: Row): Detail {
  return { id: row.id };
}
export const toPage = <Item = Row>(page: { all: Item[] }) => ({
  first: page.all.map((each) => each),
});
