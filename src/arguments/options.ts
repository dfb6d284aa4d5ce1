import type { Kind, Make } from '../../types/options';
import type { Rules } from '../defaults/rules';
import { Misuse } from '../errors/misuse';
import { quote } from '../paths/print';
import { didYouMean } from '../paths/spelling';
import { isObject } from '../runtime/is-object';
import { isObjectLiteral } from '../values/prototypes';

type FindingsByPath = Readonly<Record<string, readonly string[] | undefined>>;

/** Every option, as it is once checked. */
export interface Options {
  readonly allow?: readonly Kind[] | Readonly<Record<string, readonly Kind[] | undefined>>;
  readonly allowEmpty?: boolean;
  readonly because?: string;
  readonly depth?: number;
  readonly disguised?: boolean;
  readonly drops?: readonly string[];
  readonly exact?: boolean;
  readonly except?: readonly string[];
  readonly from?: unknown;
  readonly isDefault?: Rules['isDefault'];
  readonly json?: boolean;
  readonly make?: Make;
  readonly schema?: object;
  readonly skip?: FindingsByPath | readonly (string | FindingsByPath)[];
  readonly thorough?: boolean;
  readonly tsconfig?: string;
  readonly unwrap?: (object: object) => unknown;
}

/** The options of every check for defaults. */
export const RULE_OPTIONS = ['allow', 'disguised', 'isDefault'] as const;

const ALLOWABLE: readonly Kind[] = [
  'undefined',
  'null',
  'false',
  'nan',
  'zero',
  'blank',
  'nil-id',
  'zero-date',
  'invalid-date',
  'empty',
  'custom',
];

export const isList = Array.isArray as (value: unknown) => value is readonly unknown[];

const isStringList = (value: unknown): boolean =>
  isList(value) && Array.from(value).every((item) => typeof item === 'string');

const isListByPath = (value: unknown): boolean =>
  isObjectLiteral(value) &&
  Object.values(value).every((kinds) => kinds === undefined || isStringList(kinds));

const FORMS: Record<keyof Options, readonly [form: string, fits: (value: unknown) => boolean]> = {
  allow: [
    'an array of kinds, or an object with one for each path',
    (value) => isStringList(value) || isListByPath(value),
  ],
  allowEmpty: ['a boolean', (value) => typeof value === 'boolean'],
  because: ['a string', (value) => typeof value === 'string'],
  depth: [
    'a whole number from 1 up',
    (value) => typeof value === 'number' && value >= 1 && Math.floor(value) === value,
  ],
  disguised: ['a boolean', (value) => typeof value === 'boolean'],
  drops: ['an array of paths', isStringList],
  exact: ['a boolean', (value) => typeof value === 'boolean'],
  except: ['an array of paths', isStringList],
  from: ['a source', (value) => value !== null],
  isDefault: ['a function', (value) => typeof value === 'function'],
  json: ['a boolean', (value) => typeof value === 'boolean'],
  make: [
    'an object with a class or a function for each name of a type',
    (value) =>
      isObjectLiteral(value) && Object.values(value).every((each) => typeof each === 'function'),
  ],
  schema: [
    'a JSON Schema or a Standard JSON Schema',
    (value) => isObject(value) || typeof value === 'function',
  ],
  skip: [
    'an array of paths, or an object with an array of findings for each path',
    (value) =>
      isListByPath(value) ||
      (isList(value) &&
        Array.from(value).every((each) => typeof each === 'string' || isListByPath(each))),
  ],
  thorough: ['a boolean', (value) => typeof value === 'boolean'],
  tsconfig: ['the path of a file', (value) => typeof value === 'string'],
  unwrap: ['a function', (value) => typeof value === 'function'],
};

/** Checks a user's options against the names that the caller takes. */
export function readOptions(given: unknown, names: readonly (keyof Options)[]): Options {
  if (given === undefined) return {};
  if (!isObject(given) || Symbol.iterator in given) {
    throw new Misuse('options must be an object', { label: 'Options', value: given });
  }

  for (const [name, value] of Object.entries(given) as [keyof Options, unknown][]) {
    if (!names.includes(name)) throw unknownName('option', name, names);
    const [form, fits] = FORMS[name];
    if (value !== undefined && !fits(value)) {
      throw new Misuse(`option ${name} must be ${form}`, { label: name, value });
    }
  }

  const options: Options = given;
  const { allow = [] } = options;
  for (const kind of isList(allow) ? allow : Object.values(allow).flatMap((kinds) => kinds ?? [])) {
    if (kind === 'missing' || kind === 'unreadable') {
      throw new Misuse(`kind ${quote(kind)} cannot be allowed: leave the path out instead`);
    }
    if (!ALLOWABLE.includes(kind)) throw unknownName('kind', kind, ALLOWABLE);
  }
  return options;
}

/** For the checks on one value, which has no path. */
export function readValueOptions(given: unknown, ...others: (keyof Options)[]): Options {
  const options = readOptions(given, [...RULE_OPTIONS, ...others]);
  if (!options.allow || isList(options.allow)) return options;
  throw new Misuse('option allow must be an array of kinds here, since the value has no path', {
    label: 'allow',
    value: options.allow,
  });
}

/** The matchers with callbacks also take a bare reason in place of options. */
export function readReasonOrOptions(given: unknown, ...others: (keyof Options)[]): Options {
  return typeof given === 'string'
    ? { because: given }
    : readOptions(given, ['because', ...others]);
}

export function unknownName(what: string, name: string, known: readonly string[]): Misuse {
  return new Misuse(
    `unknown ${what} ${quote(name)}${didYouMean(name, known)}. Known here: ${known.join(', ')}`,
  );
}

/** The paths that `skip` leaves out whole, and the findings that it excuses by path. */
export function skipOf({ skip = [] }: Options): {
  paths: string[];
  findings: [string, readonly string[]][];
} {
  const entries = isList(skip) ? skip : [skip];
  return {
    paths: entries.filter((entry) => typeof entry === 'string'),
    findings: entries
      .flatMap((entry) => (typeof entry === 'string' ? [] : Object.entries(entry)))
      .map(([path, names = []]) => [path, names]),
  };
}
