import { inspect, stripVTControlCharacters } from 'node:util';
import { failureOf } from './failure';

/** Each finding in a mapper's report, as "path: name". An entry for a pair of like names gives two. */
export const faultsIn = (message) =>
  [...message.matchAll(/^\+ (.*?: [a-z ]+):(?:.*, while the \w+'s (.*) is (\w+)$)?/gm)].flatMap(
    ([, fault, path, name]) => (name ? [fault, `${path}: ${name}`] : fault),
  );

export const faultsOf = (assertion) => faultsIn(failureOf(assertion));

/** The findings of a check that may pass. */
export function verdictOf(assertion) {
  try {
    assertion();
  } catch {
    const message = failureOf(assertion);
    return /Matcher error: .*/.exec(message)?.[0] ?? faultsIn(message);
  }
  return [];
}

/** A value on one line, with long text cut. */
export const printed = (value) =>
  inspect(value instanceof URL ? value.href : value, {
    depth: 9,
    breakLength: Infinity,
    compact: true,
    maxStringLength: 40,
  });

/** Wraps a mapper so that its calls can be counted. */
export function counted<Source, Result>(mapper: (source: Source) => Result) {
  const wrapper = (source: Source): Result => (wrapper.calls++, mapper(source));
  wrapper.calls = 0;
  return wrapper;
}

/** The options at the end of a report with several findings. */
export const optionsIn = (message) =>
  /^If all of that is meant: (.*)/m.exec(stripVTControlCharacters(message))?.[1];
