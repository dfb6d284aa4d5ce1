import { Misuse } from '../errors/misuse';
import { appendKey } from '../paths/print';
import type { Key } from '../paths/trail';
import { isObjectLiteral } from '../values/prototypes';
import { ensureAwaitedObject } from '../values/received';
import type { NamedCheck, Place } from './named';

interface Checklist {
  readonly [key: Key]: boolean | Checklist;
}

/** Holds the received value against a checklist, in both directions. */
export function checkChecklist(check: NamedCheck, checklist: object): void {
  if (!demandsAnything(checklist, '', [])) {
    throw new Misuse('the checklist has no true, so it checks nothing');
  }
  ensureAwaitedObject(check.root.value);
  apply(check, checklist as Checklist, check.root, []);
}

/** Also makes sure that every entry is well formed. */
function demandsAnything(checklist: object, path: string, ancestors: readonly object[]): boolean {
  if (ancestors.includes(checklist)) throw new Misuse(`the checklist contains itself at ${path}`);
  const demands = Object.entries(checklist).map(([key, entry]: [string, unknown]) => {
    if (typeof entry === 'boolean') return entry;
    const at = appendKey(path, key);
    if (isObjectLiteral(entry)) return demandsAnything(entry, at, [...ancestors, checklist]);
    throw new Misuse(`checklist entry ${at} must be true, false or a nested checklist`, {
      label: 'Entry',
      value: entry,
    });
  });
  return demands.includes(true);
}

/** @param lists The lists that this checklist is already inside, should one contain itself. */
function apply(check: NamedCheck, checklist: Checklist, place: Place, lists: unknown[]): void {
  if (lists.includes(place.value) || check.reportUnsetParent(place)) return;
  const shape = check.reader.shapeOf(place.value);
  if (shape.form === 'empty' || shape.form === 'list') {
    check.each(place, (element) => {
      apply(check, checklist, element, [...lists, place.value]);
    });
    return;
  }

  for (const [key, entry] of Object.entries(checklist)) {
    const child = entry && check.step(place, key);
    if (!child) continue;
    if (entry === true) check.path([], child);
    else apply(check, entry, child, []);
  }

  for (const key of shape.keys ?? []) {
    const child = !Object.hasOwn(checklist, key) && check.step(place, key);
    if (child && typeof child.value !== 'function') {
      check.observations.push({ ...child, kind: undefined, isUnlisted: true });
    }
  }
}
