import type { Formatter } from '../../types/runner';
import type { Options } from '../arguments/options';
import { exceptOf } from '../arguments/project';
import { sampleOf } from '../mapping/changes';
import { allFields } from '../mapping/fields';
import type { MappingFinding } from '../mapping/findings';
import type { Node } from '../mapping/outcome';
import type { Crash, Effect, Trials } from '../mapping/trials';
import { escapeInvisible, shorten } from '../paths/print';
import { EXPECTED, printFound, printPair, printSides } from './diff';
import { printOptions } from './options';
import { MOST_SHOWN, count, paragraphs, withReason } from './prose';
import { printThrown, printValue } from './value';

interface Entry {
  readonly path: string;
  readonly expected: string;
  readonly found: string;
  readonly excuse: string;
}

export function reportMapping(
  findings: readonly MappingFinding[],
  trials: Trials,
  options: Options,
  formatter: Formatter,
): string {
  const rows = findings.slice(0, MOST_SHOWN).map((finding) => {
    const { path, expected, found, excuse } = entryOf(finding, trials);
    const pair = printPair(
      shorten(path) || '(the whole value)',
      expected,
      `${finding.is}: ${found}`,
      formatter,
    );
    return `${pair}\n${formatter.DIM_COLOR(`  If that is meant: ${excuse}`)}`;
  });
  const hidden = findings.length - rows.length;
  const summary =
    findings.length > 0
      ? `Found ${count(findings.length, 'fault')} in the mapper`
      : 'The mapper maps every field';
  const { rules } = trials.lab.terms;
  return paragraphs(
    withReason(summary, options.because),
    rows.length > 0 && printSides(formatter),
    rows.join('\n'),
    hidden > 0 && `… and ${count(hidden, 'more finding')}`,
    printOptions(
      { ...rules, disguised: false },
      { ...options, except: exceptOf(options) },
      formatter,
    ),
  );
}

const literal = (path: string): string =>
  `'${escapeInvisible(shorten(path)).replaceAll("'", "\\'")}'`;
const listed = (option: string, path: string): string => `${option}: [${literal(path)}]`;
const nameOf = (path: string): string => shorten(path) || 'the result';

function printNode(node: Node | undefined): string {
  return node ? printFound(node) : 'missing';
}

function excuseFor(path: string, { kind = 'undefined' }: Partial<Node> = {}): string {
  return kind === 'missing' || kind === 'unreadable'
    ? listed('except', path)
    : `allow: { ${literal(path)}: ['${kind}'] }`;
}

function printChange({ sort, value }: Effect): string {
  return sort === 'left out' ? 'left out' : printValue(value);
}

function entryOf(finding: MappingFinding, trials: Trials): Entry {
  switch (finding.is) {
    case 'never set': {
      const { node } = finding;
      const expected = node.kind ? EXPECTED[node.kind] : 'a value';
      return {
        path: node.path,
        expected,
        found: printNode(node),
        excuse: excuseFor(node.path, node),
      };
    }
    case 'undeclared': {
      const { path, value } = finding.node;
      return {
        path,
        expected: "nothing, as the result's type lacks it",
        found: printValue(value),
        excuse: listed('except', path),
      };
    }
    case 'crossed': {
      const { path, source, twin, effect } = finding;
      const example = `${effect.field.path} is ${printValue(sampleOf(effect.field))}`;
      return {
        path,
        expected: `a value from the source's ${twin.path}`,
        found: `follows only ${source.path} (${example}, and ${path} is ${printNode(trials.lab.seen.get(path))})`,
        excuse: listed(
          trials.hasEffect(twin.path) ? 'except' : 'drops',
          trials.hasEffect(twin.path) ? path : twin.path,
        ),
      };
    }
    case 'dropped': {
      const { path, effects } = finding;
      const [first] = effects;
      const tried = first
        ? `for ${printValue(sampleOf(first.field))} and ${printChange(first)}`
        : 'whatever is in it';
      return {
        path,
        expected: 'a source field that reaches the result',
        found: `the result is the same ${tried}`,
        excuse: listed('drops', path),
      };
    }
    case 'not dropped': {
      const { effect, difference } = finding;
      const { path } = effect.field;
      const change = `${nameOf(difference.path)} goes from ${printNode(difference.before)} to ${printNode(difference.after)}`;
      return {
        path,
        expected: 'a source field that does not reach the result',
        found: `if it is ${printChange(effect)}, ${change}`,
        excuse: 'take it out of drops',
      };
    }
    case 'breaks without': {
      const { effect, node } = finding;
      const { path } = effect.field;
      const result = node
        ? `${nameOf(node.path)} is ${printNode(node)}`
        : `the mapper throws ${printThrown(effect.thrown?.error)}`;
      return {
        path,
        expected: `a source field that may be ${printChange(effect)}`,
        found: result,
        excuse: listed('skip', path),
      };
    }
    case 'loses': {
      const { field, value, path, node } = finding;
      const excuse = excuseFor(path, { kind: node?.value === null ? 'null' : 'undefined' });
      return {
        path,
        expected: printValue(value),
        found: `${printNode(node)} where the source's ${field.path} is ${printValue(value)}`,
        excuse,
      };
    }
  }
}

export function reportCrash({ error, root }: Crash, formatter: Formatter): string {
  const leaves = allFields(root).filter(
    ({ children, values }) => children.size === 0 && values.length > 0,
  );
  const lines = leaves
    .slice(0, MOST_SHOWN)
    .map(
      (field) => `  ${shorten(field.path) || '(the whole value)'}: ${printValue(field.values[0])}`,
    );
  return paragraphs(
    `${formatter.BOLD_WEIGHT('Matcher error')}: the mapper throws on the full source`,
    `Threw ${formatter.RECEIVED_COLOR(printThrown(error))}`,
    ['Source:', ...lines, ...(leaves.length > MOST_SHOWN ? ['  …'] : [])].join('\n'),
    'Give a source that it takes, as in { from: filled(schemaOf<Source>(), overrides) }. ' +
      'Wrap a method, or a function of more arguments, in an arrow.',
  );
}
