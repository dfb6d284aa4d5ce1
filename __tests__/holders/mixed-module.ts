// A module with each sort of export.
import { z } from 'zod';

export type Author = { name: string; token: string };
const toName = (a: Author) => ({ name: a.name });
const logged =
  <Args extends unknown[], Dto>(mapper: (...args: Args) => Dto) =>
  (...args: Args) =>
    mapper(...args);

export const LIMIT = 10;
export const LABELS = { paid: 'Paid', all: ['a'] };
export enum Role {
  Admin,
}
export const schema = z.object({ name: z.string() });
export const cache = new Map<string, string>();
export { parse } from 'node:path';
export const now = () => new Date();
export const save = async (_: Author) => {};

export const satisfied = ((a: Author) => ({ token: a.token })) satisfies (a: Author) => object;
export const wrapped = logged((a: Author, suffix: string) => ({ name: a.name + suffix.trim() }));
export const bound = toName.bind(null);
export const forViewer = (a: Author, viewer?: number) => ({
  name: a.name,
  ...(viewer ? { token: a.token } : {}),
});
export const generic = <Row extends Author>(row: Row) => ({ name: row.name });
export const later = async (a: Author) => toName(a);

export function overloaded(a: Author): { name: string };
export function overloaded(tag: { id: number; label: string }): { id: number };
export function overloaded(row) {
  return 'id' in row ? { id: row.id } : { name: row.name };
}

abstract class BaseMap {
  toToken(a: Author) {
    return { token: a.token };
  }
}
export class AuthorMap extends BaseMap {
  static prefix = 'by ';
  private readonly suffix = '!';
  static toDto(a: Author) {
    return { name: this.prefix + a.name };
  }
  toDto(a: Author) {
    return { name: this.shout(a.name), token: a.token };
  }
  toArrow = (a: Author) => ({ token: a.token + this.suffix });
  protected shout(text: string) {
    return text + this.suffix;
  }
}
export class Injected {
  constructor(readonly inner: AuthorMap) {}
  toDto(a: Author) {
    return this.inner.toToken(a);
  }
}
export const injected = new Injected(new AuthorMap());
export class PageMap<Item extends Author> {
  toDto(item: Item) {
    return toName(item);
  }
}
export class AuthorDto {
  readonly name: string;
  constructor(a: Author) {
    this.name = a.name;
  }
  greet() {
    return this.name;
  }
}
export const plain = {
  mark: '#',
  toDto(a: Author) {
    return { name: this.mark + a.name };
  },
  nested: { toName },
};
