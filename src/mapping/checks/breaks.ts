import { isSet } from '../../defaults/rules';
import type { Path } from '../../paths/path';
import { membersOf } from '../../schema/keywords';
import { namesOf, schemasAt } from '../../schema/schema';
import { variantsOf } from '../../schema/unions/variants';
import type { Effect, Evidence } from '../evidence';
import { type ResultNode, isExcused } from '../result/node';
import { isAbsence } from '../source/change';
import type { Field } from '../source/field';

export interface Breakage {
  readonly path: Path;
  readonly effect: Effect;
  /** What came out garbled. There is none if the mapper threw. */
  readonly node: ResultNode | undefined;
}

/** With a field left out or null, as its type allows, the mapper throws or garbles its result. */
export function breaksWithout({ blamed, rules }: Evidence): Breakage[] {
  return breakagesAmong(blamed.filter(isAbsence), rules);
}

const TRIPPING = new Set<Effect['sort']>(['member', 'branch', 'zero', 'blank', 'empty']);

/** The mapper has no case for a member or a branch, or trips over `0`, `''` or an empty list. */
export function breaksOn({ blamed, rules }: Evidence): Breakage[] {
  const effects = blamed.flatMap((effect) => {
    const { field, sort, value, thrown } = effect;
    // An error of the mapper's own is validation, unless it is for one of the cases that the type lists.
    const isListed =
      sort === 'member' ? typeof value !== 'boolean' : sort === 'branch' && hasTag(field);
    if (!TRIPPING.has(sort) || (thrown && !thrown.isCrash && !isListed)) return [];
    // `new Date(0)` is what a zero stands for, and an enum may have a member named "undefined".
    const isLostWord = typeof value === 'string' && value !== '' && !isSet(value);
    const garbled = effect.garbled.filter(({ kind }) => kind !== 'zero-date' && !isLostWord);
    return { ...effect, garbled };
  });
  return breakagesAmong(effects, rules);
}

/** Whether the objects of a union have a property whose members tell them apart. */
function hasTag({ variants }: Field): boolean {
  const objects = variants.filter((variant) => namesOf(variant).length > 0);
  const isTag = (key: string): boolean => {
    const types = objects.map((variant) => variantsOf(schemasAt(variant, key)));
    const members = types.map((type) => type.flatMap((variant) => membersOf(variant) ?? []));
    return members.every(({ length }) => length > 0) && new Set(members.map(String)).size > 1;
  };
  return namesOf(objects[0] ?? []).some(isTag);
}

function breakagesAmong(effects: readonly Effect[], rules: Evidence['rules']): Breakage[] {
  return effects.flatMap((effect) => {
    const node = effect.garbled.find((each) => each.kind && !isExcused(each, each.kind, rules));
    return (node ?? effect.thrown) ? { path: effect.field.path, effect, node } : [];
  });
}
