import { attempt } from '../../errors/attempt';
import { type FillRequest, fill } from '../../fixtures/fill';
import { Unfillable, UnknownType } from '../../fixtures/unfillable';
import { type Parts, isVoid } from '../../schema/schema';
import type { Copier, Watch } from './copier';
import {
  type Edit,
  type Edits,
  type Field,
  LEFT_OUT,
  NO_EDITS,
  type Source,
  fieldsOf,
  variantsAround,
} from './field';
import { type Parameter, layOut } from './layout';
import { Relations } from './relations';
import { StandIns } from './stand-ins';

/** With more, entities that refer to each other are filled one level deep, and further as they are read. */
const MOST_RECURSIVE_VALUES = 5000;

/** Makes the sources of one check. */
export class Sources {
  readonly standIns = new StandIns();
  readonly relations = new Relations();
  private fills = 0;

  constructor(
    readonly copier: Copier,
    private readonly parameters: readonly [Parameter, ...Parameter[]],
  ) {}

  /** Fills a whole argument, or a part of one. A branch that needs no stand-in comes before one that does. */
  private fill(schemas: Parts, request: FillRequest, mayStandIn = true): unknown {
    const full: FillRequest = {
      ...(request.relationLevels === undefined && { mostRecursiveValues: MOST_RECURSIVE_VALUES }),
      onCut: () => (this.relations.isCut = true),
      onContainer: this.standIns.watchHiddenFields,
      ...request,
    };
    try {
      return fill(schemas, full);
    } catch (error) {
      if (error instanceof UnknownType && mayStandIn) {
        return this.fill(schemas, { standIn: this.standIns.make, ...request }, false);
      }
      if (!(error instanceof Unfillable) || full.relationLevels !== undefined) throw error;
      return this.fill(schemas, { ...request, relationLevels: 1 }, mayStandIn);
    }
  }

  fillFirst(): unknown {
    const [first] = this.parameters;
    return this.fill(first.schemas, { dispensable: first.skip.patterns });
  }

  /** What cannot be made gets a stand-in, which stops the check only if the mapper uses it. */
  fillLater({ schemas, path: { text: path } }: Parameter): unknown {
    const value = attempt(() => this.fill(schemas, { path, offset: 1000 * ++this.fills }));
    return value === undefined
      ? this.standIns.make({ name: path, path, isClassEnough: false })
      : value;
  }

  /** A source like this one with the optional parameters given too, if there are any. */
  withAllArguments(source: Source): Source | undefined {
    const values = this.argumentsOf(source, NO_EDITS);
    const others = this.parameters.slice(values.length).map((each) => this.fillLater(each));
    return others.length > 0 ? this.sourceOf([...values, ...others], source.parsed) : undefined;
  }

  /** Another value for a field, which shares no number or text with those made before. */
  fillAt(field: Field, variant: Parts, request: FillRequest = {}, mayStandIn = true): unknown {
    const place = { path: field.path.text, dispensable: field.skip, around: variantsAround(field) };
    return this.fill(variant, { ...place, offset: 1000 * ++this.fills, ...request }, mayStandIn);
  }

  /** Finds the fields of these arguments, once the empty relations that the mapper reads are filled. */
  sourceOf(values: readonly unknown[], parsed: Source['parsed'] = new Set()): Source {
    const { copier, relations } = this;
    const [first, ...others] = this.parameters;
    const root = layOut(values[0], first, copier, relations);
    const later = others
      .slice(0, values.length - 1)
      .map((parameter, at) => layOut(values[at + 1], parameter, copier, relations));
    const source = { root, later, parsed };
    const edits = fieldsOf(source).flatMap((field) => {
      const edit = this.relations.isWanted(field) && this.fillerOf(field);
      return edit ? [[field.path, edit] as const] : [];
    });
    return edits.length > 0 ? this.derive(source, new Map(edits)) : source;
  }

  /** A new source, in which these edits are made for good. */
  derive(source: Source, edits: Edits, parsed = source.parsed): Source {
    return this.sourceOf(this.argumentsOf(source, edits), parsed);
  }

  argumentsOf({ root, later }: Source, edits: Edits, watches?: readonly Watch[]): unknown[] {
    return [root, ...later].map((top) => {
      const value = this.copier.copy(top.values[0], top, edits, watches);
      return value === LEFT_OUT ? undefined : value;
    });
  }

  /** Fills a relation with its own columns. There is none if that would leave it empty. */
  private fillerOf(field: Field): Edit | undefined {
    // A mapper that recurses stops at what is optional, and counts on all that is required.
    const mayRepeat =
      this.relations.reach === 'any' || (!field.isOptional && field.values.length === 0);
    const request = { relationLevels: 0, ...(mayRepeat && { around: [] }) };
    const [variant = []] = field.variants.filter((each) => !isVoid(each));
    const holders = field.parent?.objects.size ?? 0;
    const make = (): unknown => {
      const value = attempt(() => this.fillAt(field, variant, request));
      // Two elements in each of many lists would double the source at each level.
      return Array.isArray(value) && holders > 1 ? value.slice(0, 1) : value;
    };
    const made = [make()];
    const { form, entries } = this.copier.recipeOf(Object(made[0]) as object) ?? {};
    const isEmpty = made[0] === undefined || (form === 'list' && entries?.length === 0);
    return isEmpty ? undefined : (_, serial) => (made[serial] ??= make());
  }
}
