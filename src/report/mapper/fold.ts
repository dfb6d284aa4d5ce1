import type { Study } from '../../mapping/check-mapper';
import { type Field, allFields } from '../../mapping/source/field';
import { EVERY } from '../../paths/parse';
import { type Path, VALUES } from '../../paths/path';
import { appendKey } from '../../paths/print';
import type { Key } from '../../paths/trail';
import { fold } from '../fold';
import { MOST_ALIKE, count } from '../prose';
import { type Excuse, merged } from './excuses';
import type { Entry } from './findings';

/** Makes one entry of the dropped fields of an object if they are many, and likewise of its properties with one kind of default. */
export function foldAlike(entries: readonly Entry[], study: Study): Entry[] {
  const kinds = new Map(study.findings['never set'].map(({ path, kind }) => [path, kind]));
  const groupOf = (entry: Entry): unknown => {
    const { name, path, isPair } = entry;
    const isFoldable = name === 'dropped' || (name === 'never set' && !isPair);
    if (!isFoldable || !path.parent || typeof path.last === 'symbol') return entry;
    return `${name === 'dropped' ? name : kinds.get(path)} ${path.parent.text}`;
  };
  return fold(entries, groupOf, ({ length }) => length > MOST_ALIKE).map(
    ({ first: entry, all: group }) => {
      const { parent } = entry.path;
      if (group.length === 1 || !parent) return entry;

      const paths = group.map(({ path }) => path);
      const names = paths.map(({ last }) => appendKey('', last as Key)).join(', ');
      const text =
        entry.name === 'dropped'
          ? {
              expected: 'source fields that reach the result',
              found: `the result is the same whatever is in ${count(paths.length, 'field')}: ${names}`,
              excuse: excuseFor(parent, paths, study),
            }
          : {
              expected: 'properties that are set',
              found: `always ${kinds.get(entry.path)} in ${paths.length} properties: ${names}`,
              excuse: merged(group.map(({ excuse }) => excuse)),
            };
      return { name: entry.name, path: parent.below(VALUES), ...text };
    },
  );
}

/** The fields themselves, or their holder less the fields that are kept, whichever is shorter. */
function excuseFor(
  holder: Path,
  paths: readonly Path[],
  { findings, evidence, options }: Study,
): Excuse {
  const folded = new Set(paths);
  const others = evidence.fields.filter(
    (field) => field.parent?.path === holder && !folded.has(field.path),
  );
  const isSettled = (field: Field): boolean =>
    allFields(field).every(({ isInDrops }) => isInDrops) &&
    !findings['not dropped'].some(({ path }) => path.isWithin(field.path));
  const kept = new Set(
    others.filter((field) => !isSettled(field)).map(({ path }) => `!${path.text}`),
  );
  // With nothing kept, the holder is reported by its fields because its presence does count.
  const whole = (!holder.parent || kept.size === 0 ? holder.below(VALUES) : holder).text;
  const isSafe =
    !options.drops?.some((path) => path.startsWith('!')) &&
    !others.some(({ key }) => key === EVERY);
  return isSafe && kept.size + 1 < paths.length
    ? { dropsFirst: [whole, ...kept] }
    : { drops: paths.map(({ text }) => text) };
}
