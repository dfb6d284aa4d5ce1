/** Stands for `*` and `[*]`, apart from a key that is spelled `["*"]`. */
export interface Every {
  readonly every: true;
}

/** Takes the first segment off a path: its key, and the rest, which is `null` at the end. */
export type Shift<Path> = Path extends `["${infer Key}"]${infer Rest}`
  ? [Key, AfterBrackets<Rest>]
  : Path extends `[${infer Index}]${infer Rest}`
    ? [KeyOf<Index>, AfterBrackets<Rest>]
    : Path extends `${infer Head}.${infer Rest}`
      ? Head extends `${infer Name}[${infer More}`
        ? [KeyOf<Name>, `[${More}.${Rest}`]
        : [KeyOf<Head>, Rest]
      : Path extends `${infer Name}[${infer More}`
        ? [KeyOf<Name>, `[${More}`]
        : [KeyOf<Path>, null];

type AfterBrackets<Rest> = Rest extends '' ? null : Rest extends `.${infer More}` ? More : Rest;

type KeyOf<Text> = Text extends '*' ? Every : Text;

/** Objects that the walk takes as one value. */
export type Single = Date | RegExp | ArrayBufferView | PromiseLike<unknown> | AnyFunction;

export type AnyFunction = (...args: never) => unknown;

/** The type under one key, for each member of a union that has it. `never` if none has. */
export type Child<Value, Key> = Key extends keyof Value
  ? Value[Key] // The usual case, and a cheap one: no need to ask what each member is.
  : unknown extends Value
    ? unknown
    : ChildOfEach<Value, Key>;

type ChildOfEach<Value, Key> = Value extends readonly unknown[]
  ? Element<Value, Key>
  : Value extends ReadonlyMap<unknown, infer Entry>
    ? Entry
    : Value extends ReadonlySet<infer Member>
      ? Element<Member[], Key>
      : Value extends Single
        ? never
        : Value extends object
          ? Property<Value, Key>
          : never;

type Element<List extends readonly unknown[], Key> = Key extends Every
  ? List[number]
  : Key extends `${number}`
    ? Key extends keyof List
      ? List[Key]
      : number extends List['length']
        ? List[number]
        : never
    : never;

type Property<Value, Key> = Key extends keyof Value
  ? Value[Key]
  : [keyof Value] extends [never]
    ? unknown // `object` and `{}` say nothing of what is inside.
    : Key extends Every
      ? Value[keyof Value]
      : Key extends `${infer Index extends keyof Value & number}`
        ? Value[Index]
        : Key extends string
          ? Hidden<Value & Record<Key, unknown>, Key>
          : never;

/** `keyof` leaves out what is not public. Joined to a public twin, a private member makes `never`. */
type Hidden<Joined extends Record<Key, unknown>, Key extends string> = [Joined] extends [never]
  ? unknown
  : unknown extends Joined[Key]
    ? never
    : Joined[Key];
