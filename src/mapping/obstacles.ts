// Tells whether a check has failed for want of `make`, or of an argument that only the user can give.
import { makeOf } from '../arguments/project';
import { Misuse } from '../errors/misuse';
import { typesToMakeIn } from '../fixtures/types-to-make';
import { type UnmadeType, firstOfEachName, printMake } from '../fixtures/unmade';
import { shorten } from '../paths/print';
import type { SetUp } from './set-up';
import { variantsAround } from './source/field';
import type { Source } from './source/sources';

/** Throws one error that names all the types to make, if the mapper has needed any of them. */
export function ensureNoObstacle(setUp: SetUp, source: Source, hasCrashed: boolean): void {
  const { sources, options, types } = setUp;
  const { lookedInside, missingMembers } = sources.standIns;
  if (lookedInside.size + missingMembers.size === 0) return;
  const levels = Math.max(...source.fields.map((field) => variantsAround(field).length));
  const making = { make: makeOf(options), classAt: types?.classAt };
  const all = sources.parameters.flatMap(({ document, path }, at) =>
    document && source.roots[at] ? typesToMakeIn(document, path.text, making, levels) : [],
  );
  const having = (name = ''): UnmadeType[] => all.filter(({ members }) => members.includes(name));
  const missing = [...missingMembers].find((name) => having(name).length > 0);
  const needed = [...lookedInside.values(), ...having(missing)];
  if (needed.length === 0) return;

  const later = types?.later?.find((each) => needed.every((it) => it.path === each.parameter.name));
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
  const unmade = 'looks inside a value that cannot be made from its type';
  const cause = missing ? `uses ${missing}, which a plain object lacks` : unmade;
  const placeOf = (path: string): string => shorten(generalized(path)) || 'the top';
  const places = named.map(({ name, path }) => `  ${name}, as at ${placeOf(path)}\n`).join('');
  const isFilled = options.from !== undefined && sources.parameters[0].document;
  const where = isFilled ? ' in the third argument of filled' : '';
  const advice = make ? `Say how to make them${where}: ${make}` : 'Give a source in from';
  throw new Misuse(`the mapper ${cause}. It may need these types:\n${places}\n${advice}`);
}

const generalized = (path: string): string => path.replace(/\[\d+\]/g, '[*]');
