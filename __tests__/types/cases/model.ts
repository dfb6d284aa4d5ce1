export interface Line {
  sku: string;
  note?: string | null;
}

export interface Order {
  readonly id: number;
  name?: string;
  address: { city: string | null; zip?: string } | null;
  lines: readonly Line[];
  pair: [Line, { amount: number }];
  payment: { kind: 'card'; last4: string } | { kind: 'bank'; iban: string };
  byCode: Record<string, Line>;
  bySku: Map<string, Line>;
  tags: Set<Line>;
  createdAt: Date;
  extra: unknown;
  parent?: Order;
  '@odata.id': string;
  total(): number;
}

export interface User {
  id: number;
  note?: string;
  address?: { city?: string; zip: string };
  lines: Line[];
  greet(): string;
}

export declare const order: Order;
export declare const user: User;
export declare const maybeUser: User | undefined;
export declare const json: unknown;
export declare const anything: ReturnType<typeof JSON.parse>;

type IsSame<A, B> =
  (<T>() => T extends A ? 1 : 0) extends <T>() => T extends B ? 1 : 0 ? true : false;

/** `typeOf(x).is<T>()` compiles only if the type of `x` is exactly `T`. */
export declare function typeOf<Actual>(value: Actual): {
  is<Expected>(...mismatch: IsSame<Actual, Expected> extends true ? [] : [Actual]): true;
};

export type Json = string | number | null | Json[] | { [key: string]: Json };

export declare class Account {
  id: string;
  private secret: string;
  protected audit: { by: string };
}
