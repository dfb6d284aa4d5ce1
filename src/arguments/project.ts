import type { Rules } from '../defaults/rules';
import { globalState } from '../global-state';
import { Misuse } from '../misuse';
import type { Options } from './options';

export const project = globalState('project', (): { options: Options } => ({ options: {} }));

/** A call's `allow` replaces the project's, and its `isDefault` is asked first. */
export function rulesOf(call: Options): Rules {
  const { options } = project();
  const [first, second] = [call.isDefault, options.isDefault];
  return {
    allow: new Set(call.allow ?? options.allow),
    isDefault:
      (first ?? second) && ((value, path) => ask(first, value, path) ?? ask(second, value, path)),
  };
}

/** A call's `except` adds to the project's. */
export function exceptOf(call: Options): string[] {
  return [...new Set([...(call.except ?? []), ...(project().options.except ?? [])])];
}

function ask(isDefault: Rules['isDefault'], value: unknown, path: string): boolean | undefined {
  const answer: unknown = isDefault?.(value, path);
  if (answer === undefined || typeof answer === 'boolean') return answer;
  throw new Misuse('option isDefault must return true, false or undefined', {
    label: 'Its result',
    value: answer,
  });
}
