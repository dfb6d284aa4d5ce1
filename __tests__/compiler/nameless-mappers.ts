// ts-jest leaves both of these without a name.
type User = { id: number; name: string; email: string };
type Tag = { id: number; label: string };

const logged =
  <Row, Dto>(mapper: (row: Row) => Dto) =>
  (row: Row) =>
    mapper(row);

export const toUser = ((row: User) => ({ id: row.id, name: row.name })) satisfies (
  row: User,
) => object;
export const toTag = logged((row: Tag) => ({ id: row.id, label: row.label }));
