import { firstAtEachPath } from '../../paths/first-at-each';
import { namesIn } from '../../paths/names';
import { fieldsBehindIn, membersOf } from '../../schema/keywords';
import { isVoid } from '../../schema/schema';
import { type ResultNode, allNodes } from '../result/node';
import {
  longEnumContexts,
  pairContexts,
  singleFieldContexts,
  uniformContexts,
} from '../runs/contexts';
import type { Effect } from '../runs/effect';
import type { Runs } from '../runs/runs';
import { tryInContexts } from '../runs/try-in-contexts';
import { type Field, allFields, sampleOf } from '../source/field';
import type { MapperCheck } from './check';

export interface Dropped {
  readonly path: string;
  readonly field: Field;
  /** A member of some enum for which the mapper throws, and under which the field could not be tried. */
  readonly obstacle: Effect | undefined;
  /** The first change that made no difference. There is none for a whole container. */
  readonly effect: Effect | undefined;
}

/** No change to a field of the source changes the result. Fields in `drops` get the same runs, to show a leak. */
export const dropped: MapperCheck<Dropped> = {
  *tryValues(runs, scenario) {
    for (const field of runs.unusedAmong(scenario.fields)) {
      const members = field.isInDrops ? [] : (runs.untriedMembers.get(field) ?? []);
      const changes = [...runs.furtherValuesFor(field), ...members];
      yield* runs.tryUntil(scenario, changes, () => runs.reachesResult(field));
    }
  },

  *tryContexts(runs, scenario) {
    const unused = runs.unusedAmong(scenario.fields);
    if (unused.length === 0) return;
    const contexts = [...singleFieldContexts(runs, scenario), ...uniformContexts(runs, scenario)];
    yield* tryInContexts(runs, scenario, contexts, unused);
    const unexcused = runs.unusedAmong(unused).filter(({ isInDrops }) => !isInDrops);
    yield* tryInContexts(
      runs,
      scenario,
      [...longEnumContexts(runs, scenario), ...pairContexts(unexcused)],
      unexcused,
    );
  },

  find(runs) {
    const { fields } = runs;
    const unused = runs.unusedAmong(fields).filter((field) => !isConstantOfResult(field, runs));
    // The fields that are used or excused, and the containers around them.
    const accountedFor = new Set<string>();
    const addWithHolders = (field: Field | undefined): void => {
      for (let link = field; link; link = link.parent) accountedFor.add(link.path);
    };
    for (const field of fields) if (field.isInDrops || runs.isUsed(field)) addWithHolders(field);

    // A plain object has both a getter and the field behind it as data. They count as one, by the getter's name.
    const shadowed = new Set<string>();
    for (const [getter, behind] of fields.flatMap(getterPairsIn)) {
      const [viaGetter, viaField] = [allFields(getter), allFields(behind)];
      for (const { path } of viaField) shadowed.add(path);
      const isAccountedFor = (inner: Field): boolean =>
        accountedFor.has(behind.path + inner.path.slice(getter.path.length));
      viaGetter.filter(isAccountedFor).forEach(addWithHolders);
      if (accountedFor.has(getter.path)) addWithHolders(behind);
    }

    const obstacle = runs.effects.find(({ sort, thrown }) => sort === 'member' && thrown);
    return firstAtEachPath(
      unused
        .filter(({ path }) => !accountedFor.has(path) && !shadowed.has(path))
        .map((leaf) => {
          // Where nothing in a container is used, the container is reported in place of its fields.
          let field = leaf;
          while (field.parent?.parent && !accountedFor.has(field.parent.path)) field = field.parent;
          return {
            path: field.path,
            field,
            obstacle,
            effect: field === leaf ? runs.effectsOf(leaf)[0] : undefined,
          };
        }),
    );
  },
};

function getterPairsIn(holder: Field): [getter: Field, behind: Field][] {
  return holder.taken
    .flatMap((variant) => [...fieldsBehindIn(variant)])
    .flatMap(([name, keys]): [Field, Field][] => {
      const getter = holder.children.get(name);
      const behind = keys.reduce<Field | undefined>(
        (field, key) => field?.children.get(key),
        holder,
      );
      return getter && behind ? [[getter, behind]] : [];
    });
}

/** For `kind?: 'text'`, `kind ?? 'text'` is the same whether or not the field is there, and yet it is not lost. */
function isConstantOfResult(field: Field, runs: Runs): boolean {
  const members = field.variants.filter((variant) => !isVoid(variant)).map(membersOf);
  const value = sampleOf(field);
  if (members.length !== 1 || members[0]?.filter((each) => each !== null).length !== 1) {
    return false;
  }
  // Any flag is `true` by chance, so that one must have the field's name.
  const isNamedAlike = ({ path }: ResultNode): boolean =>
    namesIn(path).at(-1) === namesIn(field.path).at(-1);
  return runs.scenarios
    .flatMap(({ result }) => allNodes(result))
    .some((node) => node.value === value && (typeof value === 'string' || isNamedAlike(node)));
}
