import { type Site, userFramesOf } from '../errors/stack';
import { linesOf, marginOf } from './statement';

/** If an assertion stands in a helper, the line of the scope's callback that led to it. */
export function callerOf(stackHolder: unknown): Site | undefined {
  const [site, ...outer] = userFramesOf(stackHolder);
  const caller = outer.at(-1);
  return site && caller && !isWrittenIn(site, caller) ? caller : undefined;
}

/** The arrow in `lines.forEach((line) => …)` has a frame of its own, but is no helper. */
function isWrittenIn(site: Site, statement: Site): boolean {
  if (site.file !== statement.file || site.line < statement.line) return false;
  const [first = '', ...others] = linesOf(site.file).slice(statement.line - 1, site.line);
  return others.every((line) => line.trim() === '' || marginOf(line) > marginOf(first));
}
