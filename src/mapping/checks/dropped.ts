import type { Path } from '../../paths/path';
import { membersOf } from '../../schema/keywords';
import { isVoid } from '../../schema/schema';
import { isEmptyType } from '../../schema/type-facts';
import { type Effect, type Evidence, withHolders } from '../evidence';
import { allNodes } from '../result/node';
import type { Field } from '../source/field';

export interface Dropped {
  readonly path: Path;
  readonly field: Field;
  /** A member of some enum for which the mapper throws, and under which the field could not be tried. */
  readonly obstacle?: Effect | undefined;
  /** The first change that made no difference. There is none for a whole container. */
  readonly effect: Effect | undefined;
}

/** No change to a field of the source changes the result. */
export function dropped(evidence: Evidence): Dropped[] {
  const { fields, effectsOf, isUsed, blamed } = evidence;
  const accountedFor = withHolders(fields.filter((field) => field.isInDrops || isUsed(field)));
  // A plain object has both a getter and its backing field as data. They count as one, by the getter's name.
  for (const { path, getter } of fields) {
    if (!getter || !(accountedFor.has(path) || accountedFor.has(getter))) continue;
    for (const each of [...path.lineage, ...getter.lineage]) accountedFor.add(each);
  }

  const obstacle = blamed.find(({ sort, thrown }) => sort === 'member' && thrown);
  const unused = fields
    .filter((field) => isJudged(field, evidence) && !accountedFor.has(field.path) && !field.getter)
    // The keys that are made up for an empty interface do not count.
    .filter(({ children, taken }) => children.size === 0 || taken.some(isEmptyType))
    .filter((field) => !isConstantOfResult(field, evidence))
    .map((leaf): Dropped => {
      // Where nothing in a container is used, the container is reported in place of its fields.
      let field = leaf;
      while (field.parent?.parent && !accountedFor.has(field.parent.path)) field = field.parent;
      const effect = field === leaf && !leaf.isUnread ? effectsOf(leaf)[0] : undefined;
      return { path: field.path, field, obstacle, effect };
    });

  const validated = fields.flatMap((field) => {
    // If the mapper takes one value only, a constant is as good as a copy.
    const effect = isOnlyValidated(field, evidence) && effectsOf(field).find(isAcceptedValue);
    return effect ? { path: field.path, field, effect } : [];
  });
  return [...unused, ...validated];
}

const isAcceptedValue = ({ sort, thrown }: Effect): boolean =>
  !thrown && (sort === 'value' || sort === 'member');

/** The fields and containers that have shown no effect so far. For one in `drops`, an effect would be a leak. */
export function suspectsIn(evidence: Evidence): Field[] {
  const { fields, reachesResult, isUsed } = evidence;
  const shown = withHolders(fields.filter(reachesResult));
  const silent = fields.filter(({ path }) => !shown.has(path));
  const holdsChanges = withHolders(silent.filter((field) => isJudged(field, evidence)));
  return silent
    .filter(({ path }) => holdsChanges.has(path))
    .filter((field) => field.isInDrops || !isUsed(field) || isOnlyValidated(field, evidence));
}

/** A field that can hold only one value is not, and nor is one that the source's type lacks. */
function isJudged(field: Field, { effectsOf, recursionEnds }: Evidence): boolean {
  const isChanged = field.isUnread ? !recursionEnds.has(field) : effectsOf(field).length > 0;
  return isChanged && (!field.isExtra || field.isInDrops);
}

/** With `thorough`: a throw is all that a field ever causes, though the result has a property of its name. */
function isOnlyValidated(field: Field, evidence: Evidence): boolean {
  if (!evidence.isThorough || field.children.size > 0 || field.isInDrops) return false;
  if (evidence.reachesResult(field)) return false;
  if (!evidence.effectsOf(field).some(({ thrown }) => thrown)) return false;
  return [...evidence.seen.keys()].some(({ name }) => name === field.path.name);
}

/** For `kind?: 'text'`, `kind ?? 'text'` is the same whether or not the field is there, and yet it is not lost. */
function isConstantOfResult({ variants, sample, path }: Field, evidence: Evidence): boolean {
  const [members, ...others] = variants.filter((variant) => !isVoid(variant)).map(membersOf);
  if (others.length > 0 || members?.filter((each) => each !== null).length !== 1) return false;
  const ofBranches = evidence.effects
    .flatMap(({ sort, differences }) => (sort === 'branch' ? differences : []))
    .flatMap(({ after }) => (after ? allNodes(after) : []));
  // A boolean can match by coincidence, so the names must match too.
  return [...evidence.seen.values(), ...ofBranches].some(
    (node) => node.value === sample && (typeof sample === 'string' || node.path.name === path.name),
  );
}
