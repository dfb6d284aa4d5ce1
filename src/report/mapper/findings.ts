import type { MapperFinding } from '../../../types/mappers';
import type { Kind } from '../../../types/options';
import { type Options, isList } from '../../arguments/options';
import type { Study } from '../../mapping/check-mapper';
import type { FindingOf } from '../../mapping/checks/index';
import type { ResultNode } from '../../mapping/result/node';
import type { Effect } from '../../mapping/evidence';
import type { Field } from '../../mapping/source/field';
import { EVERY } from '../../paths/parse';
import type { Path } from '../../paths/path';
import { shorten } from '../../paths/print';
import { EXPECTED, printFound } from '../diff';
import { printThrown, printValue } from '../value';
import { printCause, printChange, printMismatch } from './changes';
import type { Excuse } from './excuses';

interface Text {
  readonly expected: string;
  readonly found: string;
  /** Without one, it is to skip the finding at its path. */
  readonly excuse?: Excuse | undefined;
  /** What to try before the excuse. */
  readonly advice?: string | undefined;
}

export interface Entry extends Text {
  readonly excuse: Excuse;
  readonly name: MapperFinding;
  readonly path: Path;
  /** It stands for two findings. */
  readonly isPair?: boolean;
}

const nameOf = ({ text }: Path): string => shorten(text) || 'the result';

function printNode(node: ResultNode | undefined): string {
  return node ? printFound(node) : 'missing';
}

/** `allow` is narrower than `except`, but takes no absence. Neither can name the whole value. */
function excuseForDefault(
  name: MapperFinding,
  { text: path }: Path,
  kind: Kind,
  { allow }: Options,
): Excuse {
  const isAbsence = kind === 'missing' || kind === 'unreadable';
  if (path === '' || (isList(allow) && !isAbsence)) return { skip: [[path, name]] };
  return isAbsence ? { except: [path] } : { allow: [[path, kind]] };
}

/** A container that leaks only its presence stays in `drops`, or its fields would be found dropped. */
function excuseForLeaks(fields: readonly Field[], { drops = [] }: Options): Excuse {
  const pathsOf = (areLeaves: boolean): string[] =>
    fields
      .filter(({ children }) => (children.size === 0) === areLeaves)
      .map(({ path }) => path.text);
  const leaves = pathsOf(true);
  const [first = ''] = leaves;
  const holders = fields[0]?.path.parent?.lineage.map(({ text }) => text) ?? [];
  const isListedAlone =
    drops.includes(first) &&
    !drops.some((other) => other !== first && (other.includes('*') || holders.includes(other)));
  if (fields.length === 1 && isListedAlone) return { undrop: first };
  return {
    drops: leaves.map((path) => `!${path}`),
    skip: pathsOf(false).map((path) => [path, 'not dropped']),
  };
}

function printBreakage({ effect, node }: FindingOf<'breaks on'>): Text {
  const found = node
    ? `${nameOf(node.path)} is ${printNode(node)}`
    : `the mapper throws ${printThrown(effect.thrown?.error)}`;
  return { expected: `a source field that may be ${printChange(effect)}`, found };
}

function printObstacle(effect: Effect | undefined): string {
  if (!effect) return '';
  return `. It could not be tried where ${printCause(effect)}, for which the mapper throws ${printThrown(effect.thrown?.error)}`;
}

/** The text of each finding, in the order in which a report has them: what is nearly always a bug comes first. */
const TEXTS: {
  readonly [Name in MapperFinding]: (finding: FindingOf<Name>, study: Study) => Text;
} = {
  'not dropped': ({ effect, innermost, difference: { path, before, after } }, { options }) => ({
    expected: 'a source field that does not reach the result',
    found: `if it is ${printChange(effect)}, ${nameOf(path)} goes from ${printNode(before)} to ${printNode(after)}`,
    excuse: excuseForLeaks(innermost, options),
  }),

  undeclared: ({ value }) => ({
    expected: "nothing, as the result's type lacks it",
    found: printValue(value),
  }),

  crossed({ path, source, namesake, effect }, { evidence, findings }) {
    const example = `${effect.field.path.text} is ${printValue(effect.field.sample)}`;
    return {
      expected: `a value from the source's ${namesake.path.text}`,
      found: `follows only ${source.path.text} (${example}, and ${path.text} is ${printNode(evidence.seen.get(path))})`,
      excuse: findings.dropped.some((each) => each.path === namesake.path)
        ? { drops: [namesake.path.text] }
        : undefined,
    };
  },

  'breaks without': printBreakage,
  'breaks on': printBreakage,

  'wrong type': ({ node, effect }) => ({
    expected: 'a value of its type',
    found: `${printNode(node)}${effect ? ` where ${printCause(effect)}` : ''}`,
  }),

  loses: ({ path, field, value, node }, { options }) => ({
    expected: printValue(value),
    found: `${printNode(node)} where the source's ${field.path.text} is ${printValue(value)}`,
    excuse: excuseForDefault('loses', path, node?.value === null ? 'null' : 'undefined', options),
  }),

  replaces: ({ field, value, node }) => ({
    expected: printValue(value),
    found: `${printNode(node)} where the source's ${field.path.text} is ${printValue(value)}`,
  }),

  'ignores elements': ({ field, ignored }) => ({
    expected: `a value from each element of ${field.path.text}`,
    found: `the result is the same whatever ${ignored.text} is`,
  }),

  'changes its source'({ effect, ...mismatch }) {
    const [before, after] = printMismatch(mismatch);
    return {
      expected: `${before}, as before the call`,
      found: `${after}${effect ? ` where ${printCause(effect)}` : ''}`,
    };
  },

  'never set': (node, { options }) => ({
    expected: node.kind ? EXPECTED[node.kind] : 'a value',
    found: printNode(node),
    excuse: excuseForDefault('never set', node.path, node.kind ?? 'undefined', options),
  }),

  dropped({ path, field, effect, obstacle }, { evidence }) {
    // An object may be read on the way to another field, so only a single value tells anything.
    const isRead = field.children.size === 0 && evidence.read.has(path);
    const tried = effect
      ? `for ${printValue(effect.field.sample)} and ${printChange(effect)}`
      : 'whatever is in it';
    return {
      expected: 'a source field that reaches the result',
      found: `${isRead ? 'the mapper reads it, but ' : ''}the result is the same ${tried}${printObstacle(obstacle)}`,
      advice: isRead
        ? 'If it counts only under a rule: give a source for which that holds in from'
        : undefined,
      // Beside named keys, `*` would take those too.
      excuse:
        !path.parent || (field.key === EVERY && field.parent?.children.size !== 1)
          ? undefined
          : { drops: [path.text] },
    };
  },
};

export function entriesFor(study: Study): Entry[] {
  const entriesOf = <Name extends MapperFinding>(
    name: Name,
    all: readonly FindingOf<Name>[],
  ): Entry[] =>
    all.map((finding) => {
      const { path } = finding;
      const text = TEXTS[name](finding, study);
      return { name, path, ...text, excuse: text.excuse ?? { skip: [[path.text, name]] } };
    });
  return (Object.keys(TEXTS) as MapperFinding[]).flatMap((name) =>
    entriesOf(name, study.findings[name]),
  );
}
