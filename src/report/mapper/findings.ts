import type { FindingName, FindingOf, Findings } from '../../mapping/checks/index';
import type { ResultNode } from '../../mapping/result/node';
import type { Effect } from '../../mapping/runs/effect';
import type { Runs } from '../../mapping/runs/runs';
import { sampleOf } from '../../mapping/source/field';
import { escapeInvisible, shorten } from '../../paths/print';
import { EXPECTED, printFound } from '../diff';
import { printThrown, printValue } from '../value';

interface Text {
  readonly expected: string;
  readonly found: string;
  readonly excuse: string;
}

export interface Entry extends Text {
  readonly name: FindingName;
  readonly path: string;
}

const literal = (path: string): string =>
  `'${escapeInvisible(shorten(path)).replaceAll("'", "\\'")}'`;
const listed = (option: string, path: string): string => `${option}: [${literal(path)}]`;
const nameOf = (path: string): string => shorten(path) || 'the result';

function printNode(node: ResultNode | undefined): string {
  return node ? printFound(node) : 'missing';
}

function excuseFor(path: string, { kind = 'undefined' }: Partial<ResultNode> = {}): string {
  return kind === 'missing' || kind === 'unreadable'
    ? listed('except', path)
    : `allow: { ${literal(path)}: ['${kind}'] }`;
}

function printChange({ sort, value }: Effect): string {
  return sort === 'left out' ? 'left out' : printValue(value);
}

/** The text of each finding, in the order in which a report has them. */
const TEXTS: { readonly [Name in FindingName]: (finding: FindingOf<Name>, runs: Runs) => Text } = {
  'never set': (node) => ({
    expected: node.kind ? EXPECTED[node.kind] : 'a value',
    found: printNode(node),
    excuse: excuseFor(node.path, node),
  }),

  undeclared: ({ path, value }) => ({
    expected: "nothing, as the result's type lacks it",
    found: printValue(value),
    excuse: listed('except', path),
  }),

  crossed({ path, source, twin, effect }, runs) {
    const example = `${effect.field.path} is ${printValue(sampleOf(effect.field))}`;
    return {
      expected: `a value from the source's ${twin.path}`,
      found: `follows only ${source.path} (${example}, and ${path} is ${printNode(runs.history.seen.get(path))})`,
      excuse: runs.reachesResult(twin) ? listed('except', path) : listed('drops', twin.path),
    };
  },

  dropped({ path, effect }) {
    const tried = effect
      ? `for ${printValue(sampleOf(effect.field))} and ${printChange(effect)}`
      : 'whatever is in it';
    return {
      expected: 'a source field that reaches the result',
      found: `the result is the same ${tried}`,
      excuse: listed('drops', path),
    };
  },

  'not dropped': ({ effect, difference: { path, before, after } }) => ({
    expected: 'a source field that does not reach the result',
    found: `if it is ${printChange(effect)}, ${nameOf(path)} goes from ${printNode(before)} to ${printNode(after)}`,
    excuse: 'take it out of drops',
  }),

  'breaks without': ({ path, effect, node }) => ({
    expected: `a source field that may be ${printChange(effect)}`,
    found: node
      ? `${nameOf(node.path)} is ${printNode(node)}`
      : `the mapper throws ${printThrown(effect.thrown?.error)}`,
    excuse: listed('skip', path),
  }),

  loses: ({ path, field, value, node }) => ({
    expected: printValue(value),
    found: `${printNode(node)} where the source's ${field.path} is ${printValue(value)}`,
    excuse: excuseFor(path, { kind: node?.value === null ? 'null' : 'undefined' }),
  }),
};

export function entriesFor(findings: Findings, runs: Runs): Entry[] {
  const entriesOf = <Name extends FindingName>(
    name: Name,
    all: readonly FindingOf<Name>[],
  ): Entry[] => all.map((finding) => ({ name, path: finding.path, ...TEXTS[name](finding, runs) }));
  return (Object.keys(TEXTS) as FindingName[]).flatMap((name) => entriesOf(name, findings[name]));
}
