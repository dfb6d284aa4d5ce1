// Plants faults in the code of real mappers. Each value that a mapper assigns is routed through one
// function, which can then damage one of them at a time.
const { basename } = require('node:path');
const { inspect } = require('node:util');
const ts = require('typescript');

/** The file and the key of each assignment, by its id. */
const places = [];
/** While a sound mapper runs: the values that each assignment has had. */
let recorded;
let planted;

/** The one damage that is done to two assignments at once. */
const swap = (value, { partner }) => partner();

globalThis.assigned = (id, value, others) => {
  if (recorded && !recorded.has(id)) recorded.set(id, { values: new Set(), others });
  recorded?.get(id).values.add(value);
  const isHit = planted?.id === id || (planted?.damage === swap && planted.id === others.partnerId);
  return isHit ? planted.damage(value, others) : value;
};

/** The names of the parameters and variables of the functions around a node. */
function localsAround(node) {
  const names = [];
  const collect = (each) => {
    if (ts.isParameter(each) || ts.isVariableDeclaration(each) || ts.isBindingElement(each)) {
      names.push(each.name.getText());
    }
    ts.forEachChild(each, collect);
  };
  for (let outer = node; outer; outer = outer.parent) if (ts.isFunctionLike(outer)) collect(outer);
  return names;
}

const mentions = (node, names) =>
  ts.isIdentifier(node)
    ? names.includes(node.text)
    : ts.forEachChild(
        node,
        (child) =>
          !(ts.isPropertyAccessExpression(node) && child === node.name) && mentions(child, names),
      );

function assignmentAt(node) {
  if (ts.isPropertyAssignment(node)) return { key: node.name.getText(), value: node.initializer };
  if (ts.isShorthandPropertyAssignment(node)) {
    return { key: node.name.text, value: node.name, prefix: `${node.name.text}: ` };
  }
  const isAssignment =
    ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  return isAssignment && ts.isPropertyAccessExpression(node.left)
    ? { key: node.left.name.text, value: node.right, target: node.left.expression }
    : undefined;
}

/** As in `createdOn: attributes.created`: the names start alike, and differ by more than their case. */
function hasNearName({ key, value }) {
  const [own, taken] = [key, ts.isPropertyAccessExpression(value) ? value.name.text : ''].map(
    (name) => name.replaceAll('_', '').toLowerCase(),
  );
  return own !== taken && own.slice(0, 5) === taken.slice(0, 5);
}

/** Gives the text of a module in which each assignment that depends on an argument can be damaged. */
exports.instrument = (text, file) => {
  const found = [];
  const visit = (node) => {
    const assignment = assignmentAt(node);
    if (assignment && mentions(assignment.value, localsAround(node))) {
      found.push({
        ...assignment,
        owner: ts.findAncestor(
          node,
          (each) => ts.isObjectLiteralExpression(each) || ts.isFunctionLike(each),
        ),
      });
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile('module.js', text, ts.ScriptTarget.Latest, true));

  const firstId = places.length;
  const insertions = found.flatMap((each, index) => {
    const { key, value, prefix = '', owner, target } = each;
    const neighbour = [found[index + 1], found[index - 1]].find(
      (other) => other?.owner === owner && other.value.getText() !== value.getText(),
    );
    const hasFallback = value.operatorToken?.kind === ts.SyntaxKind.QuestionQuestionToken;
    const thunk = (node) =>
      node && !/\bawait\b/.test(node.getText()) ? `() => (${node.getText()})` : 'undefined';
    const unset =
      ts.isPropertyAccessExpression(value) || ts.isElementAccessExpression(value)
        ? `() => delete ${value.getText()}`
        : 'undefined';
    const near = found.filter((other) => other.owner === owner && hasNearName(other));
    // Such assignments are paired up: the first with the second, the third with the fourth.
    const partner = near.includes(each) ? near[near.indexOf(each) ^ 1] : undefined;
    const others = {
      neighbour: thunk(neighbour?.value),
      bare: thunk(hasFallback && value.left),
      unset,
      leak: target && `(value) => ${target.getText()}.raw = value ?? 'raw'`,
      partner: thunk(partner?.value),
      partnerId: partner && firstId + found.indexOf(partner),
    };
    const entries = Object.entries(others).map(([name, code]) => `${name}: ${code}`);
    const id = places.push({ file, key }) - 1;
    return [
      [value.getStart(), `${prefix}assigned(${id}, `],
      [value.end, `, { ${entries.join(', ')} })`],
    ];
  });
  return insertions
    .sort(([a], [b]) => b - a)
    .reduce((whole, [at, more]) => whole.slice(0, at) + more + whole.slice(at), text);
};

const isVoid = (value) => value === undefined || value === null;

/** Each is given the values that an assignment has had, and gives its damage, unless it has no hold on them. */
exports.PLAIN = {
  forgotten: () => () => undefined,
  constant: (values) => values.filter((each) => !isVoid(each)).length > 1 && (() => 'constant'),
  fresh: () => () => String(Math.random()),
  neighbour:
    () =>
    (value, { neighbour }) =>
      neighbour ? neighbour() : value,
  leaked: (values, { leak }) => leak && ((value, others) => (others.leak(value), value)),
  unguarded: (values) => values.some(isVoid) && ((value) => (value.valueOf(), value)),
};

const { forgotten, constant, neighbour } = exports.PLAIN;
const isList = (value) => Array.isArray(value) && value.length > 0;
const throughJson = (value) => (isVoid(value) ? value : JSON.parse(JSON.stringify(value)));

/** What a round trip must see. */
exports.TRIP = {
  forgotten,
  constant,
  neighbour,
  unit: (values) => values.some((each) => typeof each === 'number') && ((value) => value * 10),
  unescaped: (values) =>
    values.some((each) => /"/.test(typeof each === 'string' ? each : '')) &&
    ((value) => (typeof value === 'string' ? value.replace('"', '') : value)),
};

/** The last of the members that an assignment has had, if it seems to copy an enum. */
const memberIn = (values) => {
  const members = values.filter((each) =>
    typeof each === 'string'
      ? /^[a-z][\w-]+$/i.test(each)
      : Number.isInteger(each) && each > 0 && each < 20,
  );
  // Free text is tried with a blank, and an enum is not.
  return !values.includes('') &&
    members.length > 2 &&
    members.length === values.filter(Boolean).length
    ? members
    : undefined;
};
const forMember = (damage) => (values) => {
  const members = memberIn(values);
  return members && ((value) => (value === members.at(-1) ? damage(members) : value));
};

const isNumeric = (values) =>
  values.includes(0) && values.every((each) => isVoid(each) || typeof each === 'number');

/** What only `thorough` sees. Those that start with "typed" contradict a type, so they need a result that has one. */
exports.THOROUGH = {
  'typed: member lost': forMember(() => undefined),
  'member throws': forMember(() => {
    throw new Error('unknown member');
  }),
  'member falls': forMember((members) => members.at(-2)),
  'first of empty': (values) =>
    values.some(isList) &&
    values.some((each) => each?.length === 0) &&
    ((value) => (Array.isArray(value) && value[0].valueOf(), value)),
  'NaN at zero': (values) =>
    values.includes(0) && !memberIn(values) && ((value) => (value === 0 ? NaN : value)),
  'cut list': (values) =>
    values.some((each) => isList(each) && each.length > 1) &&
    ((value) => (isList(value) ? value.slice(0, 1) : value)),
  'wrong index': (values) =>
    values.some((each) => isList(each) && each.length > 1) &&
    ((value) => (isList(value) ? value.map(() => value[0]) : value)),
  'typed: through JSON': (values) =>
    values.some((each) => each instanceof Date || ArrayBuffer.isView(each)) && throughJson,
  'typed: absent is {}': (values) =>
    values.includes(undefined) &&
    values.some((each) => typeof each === 'number' || typeof each === 'string') &&
    ((value) => value ?? {}),
  'typed: no fallback': (values, { bare }) => bare && ((value, others) => others.bare()),
  'zero replaced': (values) => isNumeric(values) && ((value) => (value === 0 ? 3 : value)),
  'source changed': (values, { unset }) => unset && ((value, others) => (others.unset(), value)),
  'near names swapped': (values, { partner }) => partner && swap,
  'twin only guards': (values, { neighbour }) =>
    neighbour &&
    values.some(isVoid) &&
    values.some((each) => typeof each === 'string') &&
    ((value, others) => value && others.neighbour()),
  'only validated': (values) =>
    isNumeric(values) &&
    !memberIn(values) &&
    ((value) => {
      if (value < 0) throw new Error('negative');
      return typeof value === 'number' ? 1 : value;
    }),
};

/** Gives what a function returns or throws, and its argument afterwards. */
function outcomeOf(mapper, source) {
  try {
    return [mapper(source), source];
  } catch (error) {
    return [String(error)];
  }
}

/** A damaged value may be overwritten, or never be used. So each source is mapped with the fault and without. */
function changesAResult(passes) {
  const fault = planted;
  let isChanged = false;
  passes((mapper) => (source) => {
    planted = undefined;
    const sound = inspect(outcomeOf(mapper, source), { depth: null });
    planted = fault;
    const outcome = outcomeOf(mapper, source);
    isChanged ||= inspect(outcome, { depth: null }) !== sound;
    return outcome.length > 1 ? outcome[0] : mapper(source);
  });
  return isChanged;
}

/**
 * Runs a check that passes, and then again with each of some faults.
 * @param passes Runs the check. It may be given a function to wrap the mapper in.
 * @param file The module whose assignments are damaged. Those of the converters that it calls have their own turn.
 * @param most How many of the assignments to damage.
 */
exports.plantFaults = (passes, kinds, tally, file, most) => {
  recorded = new Map();
  passes();
  const assignments = [...recorded].flatMap(([id, { values, others }]) => {
    const choices = Object.entries(kinds).flatMap(([kind, make]) => {
      const damage = make([...values], others);
      return damage ? { kind, damage } : [];
    });
    return choices.length > 0 && places[id].file === file ? { id, choices } : [];
  });
  recorded = undefined;

  const step = Math.ceil(assignments.length / most);
  for (const { id, choices } of assignments.filter((_, index) => step < 2 || index % step === 0)) {
    // The kind that has been planted least so far.
    const [{ kind, damage }] = choices.sort(
      (a, b) => (tally.tried[a.kind] ?? 0) - (tally.tried[b.kind] ?? 0),
    );
    tally.tried[kind] = (tally.tried[kind] ?? 0) + 1;
    planted = { id, damage };
    const isMissed = passes();
    if (!isMissed || changesAResult(passes)) {
      tally.planted[kind] = (tally.planted[kind] ?? 0) + 1;
      if (isMissed) tally.missed.push(`${basename(file)} ${places[id].key}: ${kind}`);
    }
    planted = undefined;
  }
};

exports.newTally = () => ({ tried: {}, planted: {}, missed: [] });
