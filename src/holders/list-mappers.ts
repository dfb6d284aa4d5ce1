import { type MapperTypes, modulesIn } from '../arguments/call-types';
import { type Mapper, rowCalls } from '../arguments/mapper-call';
import { errorFor } from '../compiler/problems';
import type { Call, LaterReading } from '../compiler/protocol';
import { attempt } from '../errors/attempt';
import { Misuse } from '../errors/misuse';
import { withProjectClasses } from '../fixtures/fixture';
import type { ClassFinder } from '../fixtures/make';
import { type Modules, loadModules } from '../runtime/modules';
import { bind } from './bind';
import { added, withOptions } from './row-options';
import { type Row, rowsOf, valueAt } from './rows';

/**
 * The body of `mappersIn`.
 * @param caller The file that has the call.
 */
export function listMappers(
  holder: unknown,
  options: unknown,
  { members = [], readings: [problem] }: Call,
  caller: string,
): [string, Mapper][] {
  if (problem && 'problem' in problem) throw errorFor(problem);
  const all = rowsOf(holder, members);
  if (all.length === 0) {
    throw new Misuse(
      'the holder has no mapper: by its type, nothing in it takes an argument and returns something. Pass a module, a class, an instance, or an object such as { toUser }',
      { label: 'Holder', value: holder },
    );
  }
  const rows = withOptions(all, options);
  if (rows.length === 0) throw new Misuse('the options leave out every row');

  const readings = rows.flatMap(([row]) => row.readings);
  const modules = loadModules(modulesIn(readings, caller));
  return rows.map(([row, own]) => {
    let bound: Mapper | undefined;
    const mapper: Mapper = (...args) => (bound ??= bind(holder, row))(...args);
    rowCalls().set(mapper, (given) => {
      const types = typesOf(row, modules, caller);
      const all = added(own, given);
      const from = withProjectClasses(all.from, types.classAt);
      return { mapper: bind(holder, row), options: { ...all, from }, types };
    });
    return [row.name, mapper];
  });
}

function typesOf(
  { name, member, readings }: Row,
  modules: Modules,
  caller: string,
): MapperTypes & { classAt: ClassFinder } {
  // To fill them as plain objects could give a snapshot that is green and wrong.
  if (!modulesIn(readings, caller).every((file) => modules.has(file))) {
    throw new Misuse(
      `the classes of ${name} have to be imported before the tests start. List this runner's entry of jest-dto-matchers in its set-up files, and call mappersIn outside any test or hook, as in test.each(mappersIn(mappers))`,
    );
  }
  const [parameter, result, ...later] = readings;
  return {
    parameter,
    result,
    later: later as LaterReading[],
    clues: member.clues,
    classAt({ file, name: key }) {
      // To `import` a CommonJS module may give its exports only as the default.
      const found = [[key], ['default', key]].map((keys) =>
        attempt(() => valueAt(modules.get(file), keys)),
      );
      return found.find((each) => typeof each === 'function');
    },
  };
}
