import type { Kind } from '../../types/options';
import type { Rules } from '../defaults/rules';
import { isObject } from '../is-object';
import { Misuse } from '../misuse';
import { quote } from '../paths/print';
import { nearest } from '../spelling';

/** Every option, as it is once checked. */
export interface Options {
  readonly allow?: readonly Kind[];
  readonly allowEmpty?: boolean;
  readonly because?: string;
  readonly depth?: number;
  readonly except?: readonly string[];
  readonly isDefault?: Rules['isDefault'];
  readonly schema?: object;
}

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

const isStringList = (value: unknown): boolean =>
  Array.isArray(value) && Array.from(value).every((item) => typeof item === 'string');

const FORMS: Record<keyof Options, readonly [form: string, fits: (value: unknown) => boolean]> = {
  allow: ['an array of kinds', isStringList],
  allowEmpty: ['a boolean', (value) => typeof value === 'boolean'],
  because: ['a string', (value) => typeof value === 'string'],
  depth: [
    'a whole number from 1 up',
    (value) => typeof value === 'number' && value >= 1 && Math.floor(value) === value,
  ],
  except: ['an array of paths', isStringList],
  isDefault: ['a function', (value) => typeof value === 'function'],
  schema: [
    'a JSON Schema or a Standard JSON Schema',
    (value) => isObject(value) || typeof value === 'function',
  ],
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
  for (const kind of options.allow ?? []) {
    if (kind === 'missing' || kind === 'unreadable') {
      throw new Misuse(`kind ${quote(kind)} cannot be allowed: leave the path out instead`);
    }
    if (!ALLOWABLE.includes(kind)) throw unknownName('kind', kind, ALLOWABLE);
  }
  return options;
}

/** The matchers with callbacks also take a bare reason in place of options. */
export function readReasonOrOptions(given: unknown, ...others: (keyof Options)[]): Options {
  return typeof given === 'string'
    ? { because: given }
    : readOptions(given, ['because', ...others]);
}

function unknownName(what: string, name: string, known: readonly string[]): Misuse {
  const suggestion = quote(nearest(name, known) ?? '');
  return new Misuse(
    `unknown ${what} ${quote(name)} (did you mean ${suggestion}?). Known here: ${known.join(', ')}`,
  );
}
