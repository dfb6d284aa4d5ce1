import type { Callee } from '../compiler/protocol';
import type { Site } from '../errors/stack';
import { globalState } from '../runtime/global-state';
import { type MapperTypes, mapperTypesAt } from './call-types';
import { readMapper } from './mapper';
import { refuseInBrowser } from './needs-node';
import type { Options } from './options';

export type Mapper = (...args: unknown[]) => unknown;

/** What a check of a mapper is asked to do. */
export interface MapperCall {
  readonly mapper: Mapper;
  readonly options: Options;
  /** There are none in a JavaScript file. */
  readonly types: MapperTypes | undefined;
}

/** For each mapper that `mappersIn` has given, what adds its row's types and options to a call's. */
export const rowCalls = globalState(
  'row calls',
  () => new WeakMap<object, (options: Options) => MapperCall>(),
);

/** @param siteOf Finds the user's line, which is slow, and which a row does not need. */
export function readMapperCall(
  callee: Callee,
  siteOf: () => Site | undefined,
  received: unknown,
  options: Options,
): MapperCall {
  refuseInBrowser(callee);
  const mapper = readMapper(received);
  const ofRow = rowCalls().get(mapper);
  return ofRow?.(options) ?? { mapper, options, types: mapperTypesAt(callee, siteOf(), mapper) };
}
