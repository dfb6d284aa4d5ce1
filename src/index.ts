export {
  configure,
  expectSet,
  filled,
  findDefaults,
  gapsOf,
  isDefault,
  mappersIn,
  mappingOf,
  matchers,
  openApiSchema,
  schemaOf,
  softly,
  strictly,
} from './core';

export type { Checklist } from '../types/checklist';
export type { HolderOptions, MapperRow } from '../types/holders';
export type {
  Gaps,
  MapperFinding,
  MapperOptions,
  Mapping,
  RoundTripOptions,
  RowMapper,
} from '../types/mappers';
export type { DtoMatchers } from '../types/matchers';
export type {
  Allow,
  AllowableKind,
  Finding,
  Kind,
  Make,
  ProjectOptions,
  PropertyOptions,
  ShapeOptions,
  ValueOptions,
  WalkOptions,
} from '../types/options';
export type { Path } from '../types/paths';
export type { Matcher } from '../types/runner';
export type { Overrides, SchemaOf, SchemaSource } from '../types/schemas';
