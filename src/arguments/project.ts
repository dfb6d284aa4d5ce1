import type { Kind, Make } from '../../types/options';
import type { Allowance, Rules } from '../defaults/rules';
import { Misuse } from '../errors/misuse';
import { parsePath } from '../paths/parse';
import { Patterns } from '../paths/patterns';
import type { IsKey } from '../paths/trail';
import { globalState } from '../runtime/global-state';
import { unwrapper } from '../values/unwrap';
import { type Options, isList } from './options';

export const project = globalState('project', (): { options: Options } => ({ options: {} }));

const NONE: readonly never[] = [];

/**
 * A call's list of kinds replaces the project's `allow`, and its `allow` by path adds to it.
 * Its `isDefault` is asked first.
 */
export function rulesOf(call: Options): Rules {
  const { options } = project();
  const first = call.isDefault;
  const second = options.isDefault;
  const inherited = isList(call.allow) ? call.allow : options.allow;
  return {
    allow: isList(inherited) ? inherited : NONE,
    allowances: allowancesOf(call.allow).concat(allowancesOf(inherited)),
    disguised: call.disguised ?? options.disguised ?? false,
    isDefault:
      (first ?? second) && ((value, path) => ask(first, value, path) ?? ask(second, value, path)),
    unwrap: options.unwrap && unwrapper(options.unwrap),
  };
}

export function allowancesOf(allow: Options['allow']): readonly Allowance[] {
  if (!allow || isList(allow)) return NONE;
  return Object.entries(allow).map(([path, kinds]): [string, readonly Kind[]] => [
    path,
    kinds ?? NONE,
  ]);
}

/** A call's `except` adds to the project's. */
export function exceptOf({ except }: Options): readonly string[] {
  const inherited = project().options.except;
  return (except ?? inherited) ? [...new Set([...(except ?? []), ...(inherited ?? [])])] : NONE;
}

/** A call's `make` adds to the project's. */
export function makeOf({ make }: Options): Make {
  return { ...project().options.make, ...make };
}

export function isThorough({ thorough }: Options): boolean {
  return thorough ?? project().options.thorough ?? false;
}

export function patternsOf(
  except: readonly string[],
  allowances: readonly Allowance[],
  isKey?: IsKey,
): Patterns | undefined {
  if (except.length + allowances.length === 0) return undefined;
  return Patterns.of([
    ...except.map((text) => ({ text, segments: parsePath(text, isKey) })),
    ...allowances.map(([text, allows]) => ({ text, segments: parsePath(text, isKey), allows })),
  ]);
}

function ask(isDefault: Rules['isDefault'], value: unknown, path: string): boolean | undefined {
  const answer: unknown = isDefault?.(value, path);
  if (answer === undefined || typeof answer === 'boolean') return answer;
  throw new Misuse('option isDefault must return true, false or undefined', {
    label: 'Its result',
    value: answer,
  });
}
