export {
  configure,
  expectSet,
  filled,
  findDefaults,
  isDefault,
  mappingOf,
  matchers,
  openApiSchema,
  schemaOf,
  softly,
  strictly,
} from './core';

export type { Checklist } from '../types/checklist';
export type { DtoMatchers } from '../types/matchers';
export type { Finding, Kind, ProjectOptions, ValueOptions, WalkOptions } from '../types/options';
export type { Path } from '../types/paths';
