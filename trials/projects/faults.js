// Plants faults in the code of real mappers. Each value that a mapper assigns is routed through one
// function, which can then damage one of them at a time.
const ts = require('typescript');

const labels = [];
/** The values that each assignment has had since `record` began. */
let recorded;
let planted;

globalThis.assigned = (id, value, others) => {
  if (recorded) recorded.set(id, (recorded.get(id) ?? new Set()).add(value));
  if (planted?.id !== id) return value;
  const mine = planted;
  const wasFelt = mine.isFelt;
  mine.isFelt = true; // In case the damage is a throw.
  const damaged = mine.damage(value, others);
  mine.isFelt = wasFelt || !Object.is(damaged, value);
  return damaged;
};

/** The names of the parameters and variables of the functions around a node. */
function localsAround(node) {
  const names = [];
  const collect = (each) => {
    if (ts.isParameter(each) || ts.isVariableDeclaration(each) || ts.isBindingElement(each)) names.push(each.name.getText());
    ts.forEachChild(each, collect);
  };
  for (let outer = node; outer; outer = outer.parent) if (ts.isFunctionLike(outer)) collect(outer);
  return names;
}

const mentions = (node, names) => (ts.isIdentifier(node) ? names.includes(node.text) : ts.forEachChild(node, (child) => !(ts.isPropertyAccessExpression(node) && child === node.name) && mentions(child, names)));

function assignmentAt(node) {
  if (ts.isPropertyAssignment(node)) return { key: node.name.getText(), value: node.initializer };
  if (ts.isShorthandPropertyAssignment(node)) return { key: node.name.text, value: node.name, prefix: `${node.name.text}: ` };
  const isAssignment = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  return isAssignment && ts.isPropertyAccessExpression(node.left) ? { key: node.left.name.text, value: node.right } : undefined;
}

/** Gives the text of a module in which each assignment that depends on an argument can be damaged. */
exports.instrument = (text, name) => {
  const found = [];
  const visit = (node) => {
    const assignment = assignmentAt(node);
    if (assignment && mentions(assignment.value, localsAround(node))) {
      found.push({ ...assignment, owner: ts.findAncestor(node, (each) => ts.isObjectLiteralExpression(each) || ts.isFunctionLike(each)) });
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile('module.js', text, ts.ScriptTarget.Latest, true));

  const insertions = found.flatMap((each, index) => {
    const { key, value, prefix = '', owner } = each;
    const neighbour = [found[index + 1], found[index - 1]].find((other) => other?.owner === owner && other.value.getText() !== value.getText());
    const hasFallback = value.operatorToken?.kind === ts.SyntaxKind.QuestionQuestionToken;
    const thunk = (node) => (node && !/\bawait\b/.test(node.getText()) ? `() => (${node.getText()})` : 'undefined');
    const id = labels.push(`${name} ${key}`) - 1;
    return [
      [value.getStart(), `${prefix}assigned(${id}, `],
      [value.end, `, { neighbour: ${thunk(neighbour?.value)}, bare: ${thunk(hasFallback && value.left)} })`],
    ];
  });
  return insertions.sort(([a], [b]) => b - a).reduce((whole, [at, more]) => whole.slice(0, at) + more + whole.slice(at), text);
};

const isVoid = (value) => value === undefined || value === null;

/** Each is given the values that an assignment has had, and gives its damage, unless it has no hold on them. */
exports.PLAIN = {
  forgotten: () => () => undefined,
  constant: (values) => values.filter((each) => !isVoid(each)).length > 1 && (() => 'constant'),
  fresh: () => () => String(Math.random()),
  neighbour: () => (value, { neighbour }) => (neighbour ? neighbour() : value),
  unguarded: (values) => values.some(isVoid) && ((value) => (value.valueOf(), value)),
};

/**
 * Runs a check that passes, and then again with each of some faults.
 * @param passes Runs the check.
 * @param most How many of the assignments to damage.
 */
exports.plantFaults = (passes, kinds, tally, most = Infinity) => {
  recorded = new Map();
  passes();
  const assignments = [...recorded];
  recorded = undefined;

  const step = Math.ceil(assignments.length / most);
  for (const [id, values] of assignments.filter((_, index) => step < 2 || index % step === 0)) {
    const choices = Object.entries(kinds).flatMap(([kind, make]) => {
      const damage = make([...values]);
      return damage ? { kind, damage } : [];
    });
    // The kind that has been planted least so far.
    const [choice] = choices.sort((a, b) => (tally.tried[a.kind] ?? 0) - (tally.tried[b.kind] ?? 0));
    if (!choice) continue;
    const { kind } = choice;
    tally.tried[kind] = (tally.tried[kind] ?? 0) + 1;
    planted = { id, ...choice, isFelt: false };
    const isMissed = passes();
    if (planted.isFelt) {
      tally.planted[kind] = (tally.planted[kind] ?? 0) + 1;
      if (isMissed) tally.missed.push(`${labels[id]}: ${kind}`);
    }
    planted = undefined;
  }
};

exports.newTally = () => ({ tried: {}, planted: {}, missed: [] });
