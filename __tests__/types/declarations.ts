// A team's shared helpers, in a project that emits declarations.
import {
  expectSet,
  filled,
  findDefaults,
  gapsOf,
  mappersIn,
  mappingOf,
  matchers,
  schemaOf,
} from 'jest-dto-matchers';
import type * as dto from 'jest-dto-matchers';
import 'jest-dto-matchers/setup';

export interface Row {
  id: number;
  pin: string;
  home?: { city: string | null };
}
declare const toDto: (row: Row, locale: string) => { id: number; city?: string };
declare const toText: (row: Row) => string;

export const schema = schemaOf<Row>();
export const row = filled(schema);
export const found = findDefaults(row);
export const housed = expectSet(row, ['home.city']);
export const gaps = gapsOf(toDto);
export const wires = mappingOf(toDto);
export const all = matchers;
export const byRow: dto.HolderOptions<{ toDto: typeof toDto }> = { toDto: { drops: ['pin'] } };
export const rows = mappersIn({ toDto }, byRow);
export const [[, first]] = rows;

export const make: dto.Make = { Date, UserId: (n) => `usr_${n}` };
export const allow: dto.Allow = { city: ['null'] };
export const kinds: dto.AllowableKind[] = ['null'];
export const meant: dto.MapperFinding[] = ['dropped'];
export const overrides: dto.Overrides<Row> = { home: { city: null } };
export const properties: dto.PropertyOptions<Row> = { allow: { id: ['zero'] } };
export const trip: dto.RoundTripOptions<typeof toText> = { except: ['pin'], skip: ['id'], make };
export const options: dto.MapperOptions<typeof toDto> = {
  drops: ['pin', '!id'],
  except: ['city'],
  skip: { home: meant },
  from: row,
  allow,
  make,
};

export const rowWith = (given: dto.Overrides<Row>) => filled(schema, given);
export const fill = <Value>(source: dto.SchemaSource<Value>) => filled(source);
export const named: [dto.SchemaOf<Row>, dto.Gaps, dto.Mapping] = [schema, gaps, wires];

expect(toDto).toMapEveryField(options);
expect(toText).toRoundTrip(JSON.parse, trip);
expect(row).toHavePropertiesSet(['id'], properties);
gapsOf(toDto, options);

// @ts-expect-error a source of another type
export const wrongSource: dto.MapperOptions<typeof toDto> = { from: { id: '1' } };
// @ts-expect-error no such finding
export const wrongName: dto.MapperOptions<typeof toDto> = { skip: { id: ['droped'] } };
