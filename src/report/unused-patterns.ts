import type { Options } from '../arguments/options';
import { allowancesOf } from '../arguments/project';
import { quote, shorten } from '../paths/print';
import { isTypoOf, nearest } from '../paths/spelling';
import type { Plan } from '../walk/plan';
import { walk } from '../walk/walk';

const MOST_CANDIDATES = 1000;
const LATER_ELEMENT = /\[(?:[3-9]|\d\d+)\]$/;

/**
 * Notes each path in `except` or `allow` that matched nothing. The project's own are meant for many types, so one of
 * those is noted only if it looks like a typo.
 */
export function printUnusedPatterns(
  plan: Plan,
  options: Options,
  findingPaths: readonly string[],
): string {
  const unused = [...(plan.patterns?.unused ?? [])];
  const paths = unused.length > 0 ? [...findingPaths, ...samplePaths(plan)] : [];
  return unused
    .flatMap(({ text: pattern, allows }) => {
      const candidate = nearest(pattern, new Set(paths.map((path) => inStyleOf(pattern, path))));
      const isOwn = allows
        ? allowancesOf(options.allow).some(([path]) => path === pattern)
        : options.except?.includes(pattern);
      if (!isOwn && !(candidate && isTypoOf(pattern, candidate))) return [];
      const hint = candidate ? ` (nearest path: ${shorten(candidate)})` : '';
      return `${allows ? 'allow' : 'except'} ${quote(shorten(pattern))} matched nothing${hint}`;
    })
    .join('\n');
}

/** Some of the paths that the walk took, with only the first elements of each list. */
function samplePaths(plan: Plan): string[] {
  const paths: string[] = [];
  const isDefault = (value: unknown, path: string): boolean | undefined => {
    if (paths.length === MOST_CANDIDATES || LATER_ELEMENT.test(path)) return false;
    paths.push(path);
    return plan.rules.isDefault?.(value, path);
  };
  walk({ ...plan, rules: { ...plan.rules, isDefault } });
  return paths;
}

function inStyleOf(pattern: string, path: string): string {
  const general = pattern.includes('[*]') ? path.replace(/\[\d+\]/g, '[*]') : path;
  if (!pattern.startsWith('**.')) return general;
  return `**.${general
    .split('.')
    .slice(1 - pattern.split('.').length)
    .join('.')}`;
}
