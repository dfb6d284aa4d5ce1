// Tells whether a check has failed for want of `make`, or of an argument that only the user can give.
import { makeOf } from '../arguments/project';
import { Misuse } from '../errors/misuse';
import { typesToMakeIn } from '../fixtures/types-to-make';
import { type UnmadeType, firstOfEachName, printMake } from '../fixtures/unmade';
import { shorten } from '../paths/print';
import type { SetUp } from './set-up';
import { type Source, fieldsOf, variantsAround } from './source/field';

/** Throws one error that names all the types to make, if the mapper has needed any of them. */
export function ensureNoObstacle(
  { sources, documents, options, types }: SetUp,
  source: Source,
  hasCrashed: boolean,
): void {
  const { lookedInside, missingMembers } = sources.standIns;
  if (lookedInside.size + missingMembers.size === 0) return;
  const levels = Math.max(...fieldsOf(source).map((field) => variantsAround(field).length));
  const roots = [source.root, ...source.later].map(({ path }) => path.text);
  const all = documents.flatMap((document, at) =>
    document ? typesToMakeIn(document, roots[at] ?? '', makeOf(options), levels) : [],
  );
  const missing = [...missingMembers].find((name) =>
    all.some(({ members }) => members.includes(name)),
  );
  const needed = [
    ...lookedInside.values(),
    ...all.filter(({ members }) => members.includes(missing ?? '')),
  ];
  if (needed.length === 0) return;

  const later = types?.later?.find(({ parameter }) =>
    needed.every(({ path }) => path === parameter.name),
  );
  if (later) {
    const make = printMake(needed.filter(({ isClassEnough }) => isClassEnough));
    throw new Misuse(
      `the mapper uses its parameter ${later.parameter.name}, which cannot be made from its type. Give it in an arrow: ${later.parameter.arrow}${make && `\nOr, if it is plain data with methods: ${make}`}`,
    );
  }

  // Nothing shows what the mapper would have read past a throw, or in the elements of a collection.
  const isUnseen = ({ path }: UnmadeType): boolean =>
    hasCrashed ||
    missing !== undefined ||
    needed.some((outer) => path.startsWith(`${generalized(outer.path)}[`));
  const named = firstOfEachName([...lookedInside.values(), ...all.filter(isUnseen)]);
  // A hole to fill in is asked for only where the mapper is known to need it.
  const make = printMake(named, ({ name }) => needed.some((each) => each.name === name));
  const cause = missing
    ? `uses ${missing}, which a plain object lacks`
    : 'looks inside a value that cannot be made from its type';
  const places = named.map(
    ({ name, path }) => `  ${name}, as at ${shorten(generalized(path)) || 'the top'}`,
  );
  const where =
    options.from !== undefined && documents[0] ? ' in the third argument of filled' : '';
  const advice = make ? `Say how to make them${where}: ${make}` : 'Give a source in from';
  throw new Misuse(
    [`the mapper ${cause}. It may need these types:`, ...places, '', advice].join('\n'),
  );
}

const generalized = (path: string): string => path.replace(/\[\d+\]/g, '[*]');
