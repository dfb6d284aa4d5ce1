import { Misuse } from '../errors/misuse';
import type { UserFunction } from '../paths/function-text';
import { ANY_DEPTH, parsePath } from '../paths/parse';
import { Patterns } from '../paths/patterns';
import { quote } from '../paths/print';
import type { IsKey } from '../paths/trail';
import { ensureAwaitedObject } from '../values/received';
import { foldSegment } from '../walk/forbidden';
import { NamedCheck, type NamedSegment } from '../walk/named';
import { readCallback } from './callbacks';
import type { Options } from './options';
import { patternsOf, rulesOf } from './project';

export function namedCheckOf(received: unknown, options: Options): NamedCheck {
  const rules = rulesOf(options);
  return new NamedCheck(received, rules, (isKey) => patternsOf([], rules.allowances, isKey));
}

/** Runs a list of paths and selectors, after it has made sure that all of them make sense. */
export function checkList(check: NamedCheck, list: readonly unknown[]): void {
  if (list.length === 0) throw new Misuse('the list of properties is empty');
  const properties = [...list].map((item) => readProperty(item, check.isKey));
  ensureAwaitedObject(check.root.value);

  for (const property of properties) {
    if (typeof property === 'function') check.selector(property);
    else check.path(property);
  }
}

function readProperty(item: unknown, isKey: IsKey): UserFunction | readonly NamedSegment[] {
  if (typeof item === 'function') return readCallback(item);
  if (typeof item !== 'string') {
    throw new Misuse('a property must be a path or a selector', { label: 'Property', value: item });
  }
  const segments = parsePath(item, isKey);
  if (segments.every((segment) => segment !== ANY_DEPTH)) return segments;
  throw new Misuse(
    `path ${quote(item)} has **, which only the options allow, drops, except and skip take`,
  );
}

/** The paths of `toHavePropertiesUnset`, with their names folded. */
export function readForbiddenPaths(paths: unknown, isKey: IsKey): Patterns {
  if (!Array.isArray(paths) || !Array.from(paths).every((path) => typeof path === 'string')) {
    throw new Misuse('paths must be an array of paths', { label: 'Paths', value: paths });
  }
  const patterns = Patterns.of(
    (paths as string[]).map((text) => ({
      text,
      segments: parsePath(text, isKey).map(foldSegment),
    })),
  );
  if (!patterns) throw new Misuse('the list of paths is empty');
  return patterns;
}
