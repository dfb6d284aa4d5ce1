import { messageOf } from '../errors/message';
import type { Origin } from '../errors/origin';
import { isObject } from '../runtime/is-object';
import { isAssertionError } from './assertions';
import { scopes } from './context';
import type { Collected, Thrown } from './failure';

export function collected(error: unknown, origin: Origin): Collected {
  const isBroken = !isAssertionError(error);
  const name = isBroken && (error as Partial<Error> | null | undefined)?.name;
  const message =
    messageOf(error) ?? (isObject(error) ? 'The matcher threw an object' : String(error));
  // The diff is drawn now: the values in it may change before the scope ends.
  const comparison = isObject(error) ? scopes().runner?.compare?.(error) : undefined;
  return {
    type: 'collected',
    message: [
      (name && name !== 'Error' ? `${name}: ${message}` : message).trimEnd(),
      comparison?.diff,
    ]
      .filter(Boolean)
      .join('\n\n'),
    // Until its stack is formatted, an error keeps alive the hundreds of closures of its `expect`.
    origin: { stack: origin.stack },
    comparison,
    isBroken,
  };
}

export function thrown(error: unknown): Thrown {
  return { type: 'thrown', error, isBroken: !isAssertionError(error) };
}
