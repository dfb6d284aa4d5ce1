// Runs the converters of a package, as they are and with one fault planted at a time.
const { readFileSync } = require('node:fs');
const Module = require('node:module');
const { stripVTControlCharacters } = require('node:util');
const { PLAIN, THOROUGH, TRIP, instrument, newTally, plantFaults } = require('./faults');

const PATH_OF_TRIP = /(?<=^\+ (?!Received))[^:]*/gm;
const FINDING = /(?<=^\+ ).*?: [a-z ]+(?=:)/gm;
const PARTNER = /^\+ .*, while the \w+'s (.*) is (\w+)$/gm;
const FOLDED = /^\+ (.*)\*: ([a-z ]+): .* in \d+ (?:fields|properties): (.*)/gm;

/** From now on, the modules whose paths match can have faults planted. */
function instrumentModules(pattern) {
  const load = Module._extensions['.js'];
  Module._extensions['.js'] = (module, file) =>
    pattern.test(file)
      ? module._compile(instrument(readFileSync(file, 'utf8'), file), file)
      : load(module, file);
}

/** The findings of a check, or its Matcher error. Any other throw is a crash of ours, and ends the trial. */
function faultsOf(check) {
  try {
    check();
    return [];
  } catch (error) {
    const text = stripVTControlCharacters(error.message);
    const faults =
      /Matcher error: .*/s.exec(text) ??
      text.match(/toRoundTrip/.test(text) ? PATH_OF_TRIP : FINDING);
    if (!faults) throw error;
    const partners = [...text.matchAll(PARTNER)].map(([, path, name]) => `${path}: ${name}`);
    const folded = [...text.matchAll(FOLDED)].flatMap(([, holder, name, keys]) =>
      keys.split(', ').map((key) => `${holder}${key}: ${name}`),
    );
    return [
      ...faults.filter((fault) => !/(?:^|\.)\*: /.test(fault) || folded.length === 0),
      ...partners,
      ...folded,
    ].sort();
  }
}

/** A refusal is no catch, unless the fault makes the mapper throw on the full source. */
const isCatch = (fault) => !/^Matcher error: (?!the mapper throws on the full source)/.test(fault);

const UNTYPED = Object.fromEntries(
  Object.entries(THOROUGH).filter(([kind]) => !kind.startsWith('typed')),
);

/**
 * Each mapper or pair has a name, a module, and a check that is given that module, options and a wrapper.
 * Faults are planted in every `plantEvery`th of them, and in at most `mostFaults` places of each.
 */
exports.tryConverters = ({ mappers, pairs, modules, plantEvery, mostFaults }) => {
  instrumentModules(modules);
  const tallyOf = (converters, options, kindsFor, known = {}) => {
    const tally = { count: converters.length, findings: {}, ...newTally() };
    for (const [index, [name, file, check]] of converters.entries()) {
      const run = (wrap = (mapper) => mapper) =>
        faultsOf(() => check(require(file), options, wrap));
      const faults = run();
      const news = faults.filter((fault) => !known[name]?.includes(fault));
      if (news.length > 0) tally.findings[name] = news;
      if (faults.length === 0 && index % plantEvery === 0) {
        plantFaults((wrap) => !run(wrap).some(isCatch), kindsFor(name), tally, file, mostFaults);
      }
    }
    return tally;
  };
  const plain = tallyOf(mappers, {}, () => PLAIN);
  // Azure types the result of each serializer, and of each converter of a list, as `any`.
  const thorough = tallyOf(
    mappers,
    { thorough: true },
    (name) => (/Serializer$|Array/.test(name) ? UNTYPED : THOROUGH),
    plain.findings,
  );
  return { plain, thorough, trips: tallyOf(pairs, {}, () => TRIP) };
};
