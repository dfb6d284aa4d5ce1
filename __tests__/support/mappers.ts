import { stripVTControlCharacters } from 'node:util';
import { failureOf } from './failure';

/** Each finding in a mapper's report, as "path: name". */
export const faultsIn = (message) =>
  [...message.matchAll(/^\+ (.*?: [a-z ]+):/gm)].map(([, fault]) => fault);

export const faultsOf = (assertion) => faultsIn(failureOf(assertion));

/** Wraps a mapper so that its calls can be counted. */
export function counted<Source, Result>(mapper: (source: Source) => Result) {
  const wrapper = (source: Source): Result => (wrapper.calls++, mapper(source));
  wrapper.calls = 0;
  return wrapper;
}

/** The options at the end of a report with several findings. */
export const optionsIn = (message) =>
  /^If all of that is meant: (.*)/m.exec(stripVTControlCharacters(message))?.[1];
