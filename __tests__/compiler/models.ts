// Only their types are imported, so none of this runs.
import { PartialType, PickType } from '@nestjs/mapped-types';
import { integer, jsonb, numeric, pgEnum, pgTable, text, timestamp } from 'drizzle-orm/pg-core';
import { type Absent, absent } from './no-such-module';

export const users = pgTable('users', {
  id: integer().primaryKey(),
  name: text().notNull(),
  role: pgEnum('role', ['member', 'admin'])().notNull(),
  balance: numeric(),
  settings: jsonb().$type<{ theme?: string }>().notNull(),
  joinedAt: timestamp().notNull(),
});

export class Account {
  static count = 0;
  id!: number;
  email!: string;
  nickname?: string;
  onSave = () => {};
  private hash = '';
  protected salt = '';
  #pin = 0;
  constructor(readonly createdAt: Date) {}
  get label() {
    return `${this.email} ${this.#pin}`;
  }
  save() {}
}

export class AccountDto extends PartialType(PickType(Account, ['email', 'id'] as const)) {
  url!: string;
}

export interface Orphan extends Absent {
  id: number;
}
type Loose = Partial<Absent>;
export type Looser = Readonly<Loose>;
export interface HalfKnown {
  id: number;
  inner: { lines: Absent[] };
}

export type Priced = { price: ReturnType<typeof priceOf> };
export const toLost = (row: { id: number }) => absent(row);
export const priceOf = () => absent();
