import { wordsOf } from '../../paths/names';
import { EVERY } from '../../paths/parse';
import type { Path } from '../../paths/path';
import { getOrInsert } from '../../runtime/get-or-insert';
import { type Effect, type Evidence, type Wires, wiresAmong } from '../evidence';
import type { Difference } from '../result/differences';
import { type ResultNode, isCollection } from '../result/node';
import { type Field, allFields } from '../source/field';

/** The result's `path` follows only `source`, though `namesake`, beside that, has its name. */
export interface Crossing {
  readonly path: Path;
  readonly source: Field;
  readonly namesake: Field;
  readonly effect: Effect;
}

interface Naming {
  /** The neighbour of `source` that the property at this path should have followed, if there is one. */
  readonly namesakeOf: (path: Path, source: Field) => Field | undefined;
  /** Whether a property at the second path is a fit place for the namesake of the one at the first. */
  readonly suits: (path: Path, other: Path, namesake: Field) => boolean;
}

/** A property of the result is fed by the neighbour of the field that has its name. */
export function crossed(evidence: Evidence): Crossing[] {
  const exact = crossingsOf(evidence, evidence.wires, SAME_NAME);
  if (!evidence.isThorough) return exact;
  // Also where the name is only near, or where the namesake only guards its neighbour.
  const wide = crossingsOf(evidence, wiresAmong(evidence.effects, carriesValue), NEAR_NAME);
  const isKnown = ({ path }: Crossing): boolean =>
    exact.some((other) => path.isWithin(other.path) || other.path.isWithin(path));
  return [...exact, ...wide.filter((each) => !isKnown(each))];
}

const neighboursOf = ({ parent }: Field): Field[] =>
  [...(parent?.children.values() ?? [])].filter(({ key }) => typeof key === 'string');

const SAME_NAME: Naming = {
  namesakeOf: ({ name }, source) => neighboursOf(source).find(({ path }) => path.name === name),
  suits: (path, other) => other.names.includes(path.name),
};

const hasAllWords = (words: readonly string[], { key }: Path): boolean =>
  wordsOf(key).every((word) => words.includes(word));

const NEAR_NAME: Naming = {
  // A name is clearly nearer if it has all the property's words, and any others are the source's too:
  // `bid_price` beside `ask_price` for `bid`, but not `created_by` beside `stamp` for `createdAt`.
  namesakeOf(path, source) {
    const own = wordsOf(source.path.key);
    if (hasAllWords(own, path)) return undefined;
    const nearer = neighboursOf(source)
      .filter((field) => hasAllWords(wordsOf(field.path.key), path))
      .filter((field) => hasAllWords([...wordsOf(path.key), ...own], field.path));
    // A flag that has the property's name is a switch, as in `discount ? amount : undefined`.
    const isAlike = (it?: Field): boolean => !!it && typeof it.sample === typeof source.sample;
    return [SAME_NAME.namesakeOf(path, source), ...nearer].find(isAlike);
  },
  suits: (path, other, namesake) =>
    other.names.includes(path.name) ||
    [path, namesake.path].some((each) => hasAllWords(wordsOf(other.key), each)),
};

/** In `siteId ? ownerId : undefined`, the site only decides whether there is a value. */
function carriesValue({ sort, value }: Effect, { before, after }: Difference): boolean {
  const areThere = [before, after].every((node) => (node?.value ?? null) !== null);
  const isGuard = sort === 'null' || sort === 'left out' || sort === 'zero' || value === '';
  return !isGuard && areThere;
}

function crossingsOf(evidence: Evidence, wires: Wires, { namesakeOf, suits }: Naming): Crossing[] {
  const shownBelow = new Map<Path, Effect[]>();
  for (const [path, shown] of wires) {
    for (const at of path.lineage) getOrInsert(shownBelow, at, () => []).push(...shown.values());
  }
  const hasItsPlace = (namesake: Field, path: Path): boolean =>
    [...wires].some(([other, sources]) => {
      const isFed = [...sources.keys()].some((source) => source.isWithin(namesake.path));
      return isFed && suits(path, other, namesake);
    });
  const isTrulyDropped = (field: Field): boolean =>
    field.isInDrops &&
    !allFields(field).some((each) => each.children.size === 0 && evidence.reachesResult(each));

  const crossings: Crossing[] = [];
  for (const [path, node] of evidence.seen) {
    const isJudged = node.place.role === 'judged' && !node.place.patterns?.isExcepted;
    if (!isJudged || typeof path.last === 'symbol' || !path.parent) continue;
    const effects = shownBelow.get(path) ?? [];
    const [effect] = effects;
    const wrappers = effect ? withWrappers(soleSourceOf(node, effect.field, effects)) : [];
    if (!effect || wrappers.some((field) => field.path.name === path.name)) continue;
    if (crossings.some((outer) => path.isWithin(outer.path))) continue;

    const source = wrappers.find((field) => namesakeOf(path, field));
    const namesake = source && namesakeOf(path, source);
    if (!namesake || namesake.isExtra || isTrulyDropped(namesake)) continue;
    // In a plain object, a getter and its backing field stand side by side, and are one value.
    if (effects.every(({ field }) => field.getter?.isWithin(namesake.path))) continue;
    // `author: { name: row.author_name }` is sound, though the row has a `name`.
    const holder = path.names.at(-2);
    const isNested = holder !== undefined && source.path.name.includes(holder.replace(/s$/, ''));
    // `following: followedBy.some(…)` is too, beside a list `following`: a flag is no copy of a list.
    const isFlag =
      typeof node.value === 'boolean' && (namesake.form === 'container' || namesake.isUnread);
    if (isNested || isFlag || hasItsPlace(namesake, path)) continue;
    crossings.push({ path, source, namesake, effect });
  }
  return crossings;
}

/** The nearest common ancestor of the fields that a node follows. A single value must follow one field alone. */
function soleSourceOf(node: ResultNode, first: Field, effects: Effect[]): Field | undefined {
  const holdsAll = (outer: Field): boolean =>
    effects.every(({ field }) => field.path.isWithin(outer.path));
  let source = named(first);
  const needsHolder = node.children && !isCollection(node) && source.children.size === 0;
  if (needsHolder && source.parent) source = named(source.parent);
  while (node.children && !holdsAll(source) && source.parent) source = named(source.parent);
  return holdsAll(source) ? source : undefined;
}

/** The elements of a list go by the list's name. */
const named = (it: Field): Field => (it.key === EVERY && it.parent ? named(it.parent) : it);

/** A field, and the objects that hold nothing else. `memberId.value` goes by the name `memberId` too. */
function withWrappers(field: Field | undefined): Field[] {
  if (!field) return [];
  const { parent } = field;
  const isSmall = parent?.parent && parent.key !== EVERY && parent.children.size < 3;
  const all = isSmall ? [...parent.children.values()] : [];
  const isAlone = all.length === 1 || all.some(({ getter }) => getter);
  return [field, ...(isAlone ? withWrappers(parent) : [])];
}
