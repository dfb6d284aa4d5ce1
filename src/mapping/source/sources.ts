import type { Clue } from '../../compiler/protocol';
import { attempt } from '../../errors/attempt';
import { type FillRequest, fill } from '../../fixtures/fill';
import { Unfillable, UnknownType } from '../../fixtures/unfillable';
import type { Path } from '../../paths/path';
import { type Parts, isVoid } from '../../schema/schema';
import { type Change, keeping } from './change';
import type { Copier } from './copier';
import { type Field, allFields, variantsAround } from './field';
import { type Parameter, layOut } from './layout';
import { LEFT_OUT } from './recipes';
import { Relations } from './relations';
import { StandIns } from './stand-ins';
import { onWallClocks, wallClocksAmong } from './wall-clock';

/** A mapper's arguments. */
export interface Source {
  /** The first, which alone is judged, and all of them. */
  readonly root: Field;
  readonly roots: readonly Field[];
  readonly fields: readonly Field[];
  /** A watch on each relation that has not been read. */
  readonly watches: readonly Change[];
  /** The times whose hour or day the mapper reads in its own time zone. */
  readonly wallClocks: readonly Field[];
  /** The fields that were given a format, since the mapper parses them. */
  readonly parsed: ReadonlySet<Path>;
}

/** With more, entities that refer to each other are filled one level deep, and further as they are read. */
const MOST_VALUES_AT_FIRST = 5000;

/** Makes the sources of one check. */
export class Sources {
  readonly standIns = new StandIns();
  readonly relations = new Relations();
  private fills = 0;

  constructor(
    readonly copier: Copier,
    readonly parameters: readonly [Parameter, ...Parameter[]],
    readonly clues: () => readonly Clue[],
  ) {}

  /** Fills a whole argument, or a part of one. A branch that needs no stand-in comes before one that does. */
  fill(schemas: Parts, request: FillRequest, mayStandIn = true): unknown {
    const isWhole = request.relationLevels === undefined;
    try {
      return fill(schemas, {
        ...(isWhole && { mostRecursiveValues: MOST_VALUES_AT_FIRST }),
        onCut: () => (this.relations.isCut = true),
        ...request,
      });
    } catch (error) {
      const isUnmade = error instanceof UnknownType && mayStandIn;
      if (isUnmade) return this.fill(schemas, { standIn: this.standIns.make, ...request }, false);
      if (!(error instanceof Unfillable && isWhole)) throw error;
      return this.fill(schemas, { ...request, relationLevels: 1 }, mayStandIn);
    }
  }

  /** Adds later arguments up to this count. What cannot be made gets a stand-in, which stops the check only if the mapper uses it. */
  withLater(values: readonly unknown[], count = Infinity): unknown[] {
    const later = this.parameters.slice(values.length, count).map(({ schemas, path: { text } }) => {
      const value = attempt(() => this.fill(schemas, { path: text, offset: 1000 * ++this.fills }));
      const type = { name: text, path: text, isClassEnough: false };
      return value === undefined ? this.standIns.make(type) : value;
    });
    return [...values, ...later];
  }

  /** Another value for a field, which shares no number or text with those made before. */
  fillAt(field: Field, variant: Parts, request: FillRequest = {}, mayStandIn = true): unknown {
    const place = { path: field.path.text, dispensable: field.skip, around: variantsAround(field) };
    return this.fill(variant, { ...place, offset: 1000 * ++this.fills, ...request }, mayStandIn);
  }

  /** Finds the fields of these arguments, once the empty relations that the mapper reads are filled. */
  sourceOf(values: readonly unknown[], parsed: Source['parsed'] = new Set()): Source {
    const roots = this.parameters
      .slice(0, values.length)
      .map((parameter, at) => layOut(values[at], parameter, this)) as [Field, ...Field[]];
    const fields = roots.flatMap((root) => allFields(root));
    const watches = fields.filter(({ isUnread }) => isUnread).map((each) => keeping(each, 'watch'));
    const wallClocks = wallClocksAmong(fields, this.clues);
    const source = { root: roots[0], roots, fields, watches, wallClocks, parsed };
    const fillers = fields.flatMap((field) => this.filler(field));
    return fillers.length > 0 ? this.derive(source, fillers) : source;
  }

  /** A new source, in which these changes are made for good. */
  derive(source: Source, changes: readonly Change[], formats: readonly Change[] = []): Source {
    const parsed = new Set([...source.parsed, ...formats.map(({ field }) => field.path)]);
    return this.sourceOf(this.argumentsOf(source, [...changes, ...formats]), parsed);
  }

  /** @param read Gets each watched field that is read in them. It is given where they are for the mapper, and not for another source. */
  argumentsOf(source: Source, changes: readonly Change[], read?: Field[]): unknown[] {
    const { roots, watches, wallClocks } = source;
    let all = read && watches.length > 0 ? watches.concat(changes) : changes;
    if (read && wallClocks.length > 0) all = onWallClocks(all, wallClocks);
    const copies = roots.map((root) => this.copier.copy(root.values[0], root, all, read));
    return copies.map((copy) => (copy === LEFT_OUT ? undefined : copy));
  }

  /** Fills a relation that is wanted with its own columns, unless that would leave it empty. */
  private filler(field: Field): Change[] {
    if (!this.relations.isWanted(field)) return [];
    // A mapper that recurses stops at what is optional, and counts on all that is required.
    const mayRepeat = this.relations.reach === 'any' || (!field.isOptional && !field.values.length);
    const request = { relationLevels: 0, ...(mayRepeat && { around: [] }) };
    const [variant = []] = field.variants.filter((each) => !isVoid(each));
    const make = (): unknown => {
      const value = attempt(() => this.fillAt(field, variant, request));
      // Two elements in each of many lists would double the source at each level.
      return Array.isArray(value) && field.parent?.objects.size !== 1 ? value.slice(0, 1) : value;
    };
    const made = [make()];
    const { form, entries } = this.copier.recipeOf(made[0]) ?? {};
    if (made[0] === undefined || (form === 'list' && entries?.size === 0)) return [];
    return [{ field, sort: 'value', edit: (_, serial) => (made[serial] ??= make()) }];
  }
}
