import { isObject } from '../runtime/is-object';

export function messageOf(thrown: unknown): string | undefined {
  const message = isObject(thrown) && 'message' in thrown && thrown.message;
  return typeof message === 'string' ? message : undefined;
}
