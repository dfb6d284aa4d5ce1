import type { Kind } from '../../../types/options';
import { type Options, isList, skipOf } from '../../arguments/options';
import { allowancesOf } from '../../arguments/project';
import { escapeInvisible } from '../../paths/print';

/** What to add to a call's options if a finding is meant. */
export interface Excuse {
  readonly drops?: readonly string[];
  /** A container, and the paths after `!` that are kept of it. These go before the call's own, which they must not undo. */
  readonly dropsFirst?: readonly string[];
  /** A path to take out of `drops`. */
  readonly undrop?: string;
  readonly except?: readonly string[];
  readonly allow?: readonly (readonly [path: string, kind: Kind])[];
  readonly skip?: readonly (readonly [path: string, finding: string])[];
}

/** One excuse for several findings. None of them may be folded, or a leak. */
export const merged = (excuses: readonly Excuse[]): Excuse => ({
  drops: excuses.flatMap(({ drops = [] }) => drops),
  except: excuses.flatMap(({ except = [] }) => except),
  allow: excuses.flatMap(({ allow = [] }) => allow),
  skip: excuses.flatMap(({ skip = [] }) => skip),
});

/** A string literal that is right for any text. */
const literal = (text: string): string => `'${escapeInvisible(text.replace(/['\\]/g, '\\$&'))}'`;
const printList = (texts: Iterable<string>): string => `[${[...texts].map(literal).join(', ')}]`;

function printByPath(entries: readonly (readonly [string, readonly string[]])[]): string {
  const merged = new Map<string, Set<string>>();
  for (const [path, texts] of entries) {
    merged.set(path, new Set([...(merged.get(path) ?? []), ...texts]));
  }
  // Without the brackets, that one key would set the prototype.
  const keyOf = (path: string): string =>
    path === '__proto__' ? `[${literal(path)}]` : literal(path);
  return `{ ${[...merged].map(([path, texts]) => `${keyOf(path)}: ${printList(texts)}`).join(', ')} }`;
}

export function printExcuse({ undrop, ...excuse }: Excuse): string {
  return undrop === undefined ? printLists([excuse], {}).join(', ') : 'take it out of drops';
}

/**
 * The call's options with all the excuses added, to be pasted in their place.
 * @param optionTexts The source text of the other options, if the compiler has seen the call.
 */
export function printAllExcuses(
  excuses: readonly Excuse[],
  options: Options,
  optionTexts: readonly string[] | undefined,
): string {
  return `{ ${[...(optionTexts ?? printOthers(options)), ...printLists(excuses, options)].join(', ')} }`;
}

/** Without their text, a value that is no literal goes by the name of its option. */
function printOthers(options: Options): string[] {
  return Object.entries(options as Record<string, unknown>)
    .filter(
      ([name, value]) =>
        value !== undefined && !['allow', 'drops', 'except', 'skip'].includes(name),
    )
    .map(([name, value]) =>
      typeof value === 'string'
        ? `${name}: ${literal(value)}`
        : typeof value === 'boolean'
          ? `${name}: ${String(value)}`
          : name,
    );
}

function printLists(excuses: readonly Excuse[], options: Options): string[] {
  const { allow } = options;
  const depthOf = ([whole = '']: readonly string[]): number => whole.replace(/\.?\*$/, '').length;
  const outerFirst = excuses
    .flatMap(({ dropsFirst }) => (dropsFirst ? [dropsFirst] : []))
    .sort((a, b) => depthOf(a) - depthOf(b));
  const kept = (options.drops ?? []).filter(
    (path) => !excuses.some(({ undrop }) => undrop === path),
  );
  const drops = [
    ...outerFirst.flat(),
    ...kept,
    ...new Set(excuses.flatMap((each) => each.drops ?? [])),
  ];
  const except = new Set([
    ...(options.except ?? []),
    ...excuses.flatMap((each) => each.except ?? []),
  ]);
  const allowances = [
    ...allowancesOf(allow),
    ...excuses.flatMap(({ allow = [] }) => allow.map(([path, kind]) => [path, [kind]] as const)),
  ];

  const { paths, findings } = skipOf(options);
  const skipped = [
    ...findings,
    ...excuses.flatMap(({ skip = [] }) => skip.map(([path, name]) => [path, [name]] as const)),
  ];
  const skips = [...paths.map(literal), ...(skipped.length > 0 ? [printByPath(skipped)] : [])].join(
    ', ',
  );
  return [
    (drops.length > 0 || options.drops) && `drops: ${printList(drops)}`,
    except.size > 0 && `except: ${printList(except)}`,
    isList(allow)
      ? `allow: ${printList(allow)}`
      : allowances.length > 0 && `allow: ${printByPath(allowances)}`,
    skips !== '' && `skip: ${paths.length > 0 ? `[${skips}]` : skips}`,
  ].filter((text) => typeof text === 'string');
}
