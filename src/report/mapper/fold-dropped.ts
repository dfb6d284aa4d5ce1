import type { Study } from '../../mapping/check-mapper';
import { type Field, allFields } from '../../mapping/source/field';
import { EVERY } from '../../paths/parse';
import { appendEvery, appendKey, isWithin } from '../../paths/print';
import type { Key } from '../../paths/trail';
import { MOST_ALIKE, count } from '../prose';
import type { Excuse } from './excuses';
import type { Entry } from './findings';

/** Makes one entry of each long run of dropped fields that stand side by side. */
export function foldDropped(entries: readonly Entry[], study: Study): Entry[] {
  const byHolder = new Map<string, Field[]>();
  for (const { field } of study.findings.dropped) {
    if (field.parent && field.key !== EVERY) {
      byHolder.set(field.parent.path, [...(byHolder.get(field.parent.path) ?? []), field]);
    }
  }
  const replaced = new Map<string, Entry[]>();
  for (const [holder, fields] of [...byHolder].filter(([, { length }]) => length > MOST_ALIKE)) {
    fields.forEach(({ path }, index) =>
      replaced.set(path, index === 0 ? [entryFor(holder, fields, study)] : []),
    );
  }
  return entries.flatMap(
    (entry) => (entry.name === 'dropped' ? replaced.get(entry.path) : undefined) ?? entry,
  );
}

function entryFor(holder: string, fields: readonly Field[], study: Study): Entry {
  const names = fields.map(({ key }) => appendKey('', key as Key));
  return {
    name: 'dropped',
    path: appendEvery(holder, false),
    expected: 'source fields that reach the result',
    found: `the result is the same whatever is in ${count(fields.length, 'field')}: ${names.join(', ')}`,
    excuse: excuseFor(
      holder,
      fields.map(({ path }) => path),
      study,
    ),
  };
}

/** The fields themselves, or their holder less the fields that are kept, whichever is shorter. */
function excuseFor(
  holder: string,
  paths: readonly string[],
  { findings, runs, options }: Study,
): Excuse {
  const others = runs.fields.filter(
    (field) => field.parent?.path === holder && !paths.includes(field.path),
  );
  const isSettled = (field: Field): boolean =>
    allFields(field).every(({ isInDrops }) => isInDrops) &&
    !findings['not dropped'].some(({ path }) => isWithin(path, field.path));
  const kept = new Set(others.filter((field) => !isSettled(field)).map(({ path }) => `!${path}`));
  // With nothing kept, the holder is reported by its fields because its presence does count.
  const whole = holder === '' || kept.size === 0 ? appendEvery(holder, false) : holder;
  const isSafe =
    !options.drops?.some((path) => path.startsWith('!')) &&
    !others.some(({ key }) => key === EVERY);
  return isSafe && kept.size + 1 < paths.length
    ? { dropsFirst: [whole, ...kept] }
    : { drops: paths };
}
