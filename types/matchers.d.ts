import type { Checklist } from './checklist';
import type { MapperOptions, ResultOf, RoundTripOptions } from './mappers';
import type { PropertyOptions, Reason, ShapeOptions, ValueOptions, WalkOptions } from './options';
import type { ListedProperties } from './listed-paths';
import type { OpenPath, Properties, Typed, Uninferred, Untyped } from './paths';

/**
 * Carries the received type to a matcher, which infers it from its `this`. A type parameter of the
 * runner's interface will not do: merged with jest-extended's declarations, it stays unresolved.
 */
export interface Subject<Value> {
  /** Only in the types. */
  readonly __subject?: { readonly value: Value };
}

export type Callback<Value, Result> = (value: Typed<Value>) => Result;

/** An async callback makes the assertion a promise, so that a linter sees a missing `await`. */
export type Outcome<Return, Result> = 0 extends 1 & Result
  ? Return
  : [Extract<Result, PromiseLike<unknown>>] extends [never]
    ? Return
    : Promise<void>;

/** Working out a checklist's type takes the compiler longer than all the rest of a call. */
type ChecklistUnlessList<Value, Written> = [Written] extends [never] ? Checklist<Value> : never;

type ElementOf<Value> = unknown extends Value
  ? unknown
  : Value extends Iterable<infer Element>
    ? Element
    : never;

/**
 * The signatures of the matchers, for a runner whose assertions return `Return`.
 *
 * @example
 * interface Matchers<R> {
 *   toHold: DtoMatchers<R>['toSatisfy'];
 * }
 */
export interface DtoMatchers<Return> {
  /**
   * Checks that each named property is set, by a list of paths and selectors or by a checklist.
   *
   * @example
   * expect(order).toHavePropertiesSet(['id', 'lines[*].sku', (o) => o.address.city]);
   * expect(user).toHavePropertiesSet({ id: true, note: false, address: { city: true } });
   */
  toHavePropertiesSet<Value, Written extends string = never, AllowPath extends string = never>(
    this: Subject<Value>,
    properties: Properties<Value, Written> | Uninferred<ChecklistUnlessList<Value, Written>>,
    options?: PropertyOptions<Value, AllowPath> & Reason,
  ): Return;

  /**
   * Checks that each path is absent or default. A key counts as a name if it differs only in case, `_` or `-`.
   *
   * @example
   * expect(response.body).toHavePropertiesUnset(['**.passwordHash', 'card.token']);
   */
  toHavePropertiesUnset<Value, Written extends string = never, AllowPath extends string = never>(
    this: Subject<Value>,
    paths: readonly OpenPath<Value, Written>[],
    options?: PropertyOptions<Value, AllowPath> & Reason,
  ): Return;

  /**
   * Checks that the value has the properties and types that the schema declares, and no others.
   *
   * @example
   * expect(response.body).toHaveShape(schemaOf<OrderDto>(), { json: true });
   */
  toHaveShape<Value, Written extends string = never>(
    this: Subject<Value>,
    schema: object,
    options?: ShapeOptions<Value, Written>,
  ): Return;

  /**
   * Checks that nothing in the value, at any depth, was left at a default.
   *
   * @example
   * expect(order).toHaveNoDefaults({ except: ['deletedAt'], allow: ['false'] });
   */
  toHaveNoDefaults<Value, Written extends string = never, AllowPath extends string = never>(
    this: Subject<Value>,
    options?: WalkOptions<Value, Written, AllowPath> & Reason,
  ): Return;

  /**
   * Checks that the value itself is a default, such as `0`, `''`, a nil UUID or the epoch.
   *
   * @example
   * expect(order.id).not.toBeDefault();
   */
  toBeDefault(options?: ValueOptions & Reason): Return;

  /**
   * Calls the callback with the value, and reports a falsy result or every `expect` that fails in it.
   *
   * @example
   * expect(order).toSatisfy((o) => {
   *   expect(o.total).toBeGreaterThan(0);
   *   expect(o.currency).toBe('EUR');
   * });
   */
  toSatisfy<Value, Result = unknown>(
    this: Subject<Value>,
    callback: Callback<Value, Result>,
    because?: string | Reason,
  ): Outcome<Return, Result>;

  /**
   * Does what `toSatisfy` does for each element of an iterable, which must have some.
   *
   * @example
   * expect(rows).toAllSatisfy((row) => row.id > 0);
   */
  toAllSatisfy<Value, Result = unknown>(
    this: Subject<Value>,
    callback: Callback<ElementOf<Value>, Result>,
    because?: string | (Reason & { readonly allowEmpty?: boolean | undefined }),
  ): Outcome<Return, Result>;

  /**
   * Checks that at least one element of an iterable passes the callback, as in `toSatisfy`.
   *
   * @example
   * expect(rows).toAnySatisfy((row) => row.id === created.id);
   */
  toAnySatisfy<Value, Result = unknown>(
    this: Subject<Value>,
    callback: Callback<ElementOf<Value>, Result>,
    because?: string | (Reason & { readonly allowEmpty?: boolean | undefined }),
  ): Outcome<Return, Result>;

  /**
   * Does what `toSatisfy` does for each element with the callback at the same position.
   *
   * @example
   * expect(rows).toSatisfyRespectively([(first) => first.id === 1, (second) => second.id === 2]);
   */
  toSatisfyRespectively<
    Value,
    Callbacks extends readonly Callback<ElementOf<Value>, unknown>[] | [],
  >(
    this: Subject<Value>,
    callbacks: Callbacks,
    because?: string | Reason,
  ): Outcome<Return, ReturnType<Callbacks[number]>>;

  /**
   * Runs a mapper on a full source, then with its fields changed, and reports what is never
   * set, dropped, leaked, crossed or lost. Both types are read from the compiler.
   *
   * @example
   * expect(toUserDto).toMapEveryField({ drops: ['password_hash'] });
   */
  toMapEveryField<
    Mapper,
    Drop extends string = never,
    Skip extends string = never,
    Except extends string = never,
    AllowPath extends string = never,
    SkipPath extends string = never,
  >(
    this: Subject<Mapper>,
    options?: MapperOptions<Mapper, Drop, Skip, Except, AllowPath, SkipPath>,
  ): Outcome<Return, ResultOf<Mapper>>;

  /**
   * Checks that `back` turns the mapper's result into its source again, for a full source and for each
   * branch, member and edge value of the parameter's type.
   *
   * @example
   * expect(toDomain).toRoundTrip(toRow);
   */
  toRoundTrip<Mapper, Result, Skip extends string = never, Except extends string = never>(
    this: Subject<Mapper>,
    back: Callback<Uninferred<Awaited<ResultOf<Mapper>>>, Result>,
    options?: RoundTripOptions<Mapper, Skip, Except>,
  ): Outcome<Outcome<Return, ResultOf<Mapper>>, Result>;

  /**
   * Checks that the function's result equals its source, as that of a clone must.
   *
   * @example
   * expect(cloneOrder).toRoundTrip({ except: ['id'] });
   */
  toRoundTrip<Mapper, Skip extends string = never, Except extends string = never>(
    this: Subject<Mapper>,
    options?: RoundTripOptions<Mapper, Skip, Except>,
  ): Outcome<Return, ResultOf<Mapper>>;
}

/**
 * An asymmetric matcher has no received type, and may stand in for a value of any. The value's type
 * may be given as the first type argument.
 */
export interface AsymmetricDtoMatchers
  extends
    Omit<DtoMatchers<Untyped>, 'toHavePropertiesSet' | 'toMapEveryField' | 'toRoundTrip'>,
    Subject<Untyped> {
  /**
   * Matches a value in which each named property is set. A type argument checks the paths.
   *
   * @example
   * expect(save).toHaveBeenCalledWith(expect.toHavePropertiesSet<OrderDto>(['id', 'lines[*].sku']));
   */
  toHavePropertiesSet<
    Value = unknown,
    Written extends string = never,
    AllowPath extends string = string,
  >(
    properties: NoInfer<ListedProperties<Value, Written> | Checklist<Value>>,
    options?: Uninferred<PropertyOptions<unknown, AllowPath>> & Reason,
  ): Untyped;
}
