import { type Check, observe } from '../defaults/rules';
import { attempt } from '../errors/attempt';
import { Misuse } from '../errors/misuse';
import type { Patterns } from '../paths/patterns';
import { appendKey, shorten } from '../paths/print';
import type { Key, Trail } from '../paths/trail';
import { isObject } from '../runtime/is-object';
import { types } from '../runtime/node';
import { MISSING } from '../values/reader';
import type { Contents, Shape } from '../values/shape';
import type { Declarations } from '../walk/plan';
import { appendEvery, below } from './fields';
import { ABSENT, type Node } from './outcome';

const MOST_LEVELS = 200;
/** What is excepted is read only for signs of change. It may be a getter that never ends. */
const EXCEPTED_LEVELS = 6;

export interface ResultTerms extends Check {
  readonly patterns: Patterns | undefined;
  readonly declarations: Declarations | undefined;
}

interface Spot extends Pick<Node, 'path' | 'patterns' | 'standing'> {
  readonly trail: Trail | undefined;
  readonly declarations: Declarations | undefined;
  readonly levelsLeft: number;
}

/** What a getter threw. */
class Unreadable {
  constructor(readonly error: unknown) {}
}

/**
 * Takes a result down as it is now, with the declared properties that it lacks.
 * @param like An earlier result. Most of two results is the same, and that part is shared.
 */
export function transcribe(result: unknown, terms: ResultTerms, like: Node | undefined): Node {
  const { patterns, declarations } = terms;
  const spot = { path: '', trail: undefined, patterns, declarations, levelsLeft: MOST_LEVELS };
  return new Transcript(terms).of(result, { ...spot, standing: 'judged' }, like);
}

class Transcript {
  private readonly open = new Set<unknown>();

  constructor(private readonly terms: ResultTerms) {}

  of(given: unknown, spot: Spot, like: Node | undefined): Node {
    const { terms, open } = this;
    const { path, trail, patterns, declarations, levelsLeft } = spot;
    const standing =
      spot.standing === 'judged' && declarations?.isBoundToDefault ? 'unjudged' : spot.standing;
    if (given === MISSING && like?.kind === 'missing' && like.print === ABSENT) return like;
    if (given === MISSING) {
      return { path, patterns, standing, value: undefined, kind: 'missing', print: ABSENT };
    }
    if (given instanceof Unreadable) {
      return {
        path,
        patterns,
        standing,
        value: given.error,
        kind: 'unreadable',
        print: 'unreadable',
      };
    }

    const value = terms.rules.unwrap ? terms.rules.unwrap(given) : given;
    const { kind } = observe(terms, value, trail);
    const shape = attempt(() => terms.reader.shapeOf(value));
    if (!shape?.keys || open.has(value) || (levelsLeft === 0 && patterns?.isExcepted)) {
      // One that nobody awaits must not end the process, should some change make it reject.
      if (types.isPromise(value)) value.catch(() => undefined);
      const print = printOf(value, shape);
      const isSame =
        like?.print === print && like.kind === kind && like.standing === standing && !like.children;
      return isSame ? like : { path, patterns, standing, value, kind, print };
    }
    if (levelsLeft === 0) {
      throw new Misuse(
        `the result goes on past ${MOST_LEVELS} levels at ${shorten(path)}. Leave that out with except`,
      );
    }

    open.add(value);
    const declared = declarations?.of(value, shape, terms);
    const head = { path, patterns, standing, value, kind, print: shape.form, declared };
    const isAlike =
      like?.print === shape.form &&
      like.declared === declared &&
      like.kind === kind &&
      like.standing === standing;
    const node = this.withChildren(head, shape, spot, isAlike ? like : undefined);
    open.delete(value);
    return node;
  }

  private withChildren(
    head: Node,
    { form, keys }: Contents,
    spot: Spot,
    like: Node | undefined,
  ): Node {
    const { rules, print } = this.terms;
    const { path, patterns, standing, value, kind, declared } = head;
    const isJudged =
      standing === 'judged' && !kind && rules.isDefault?.(value, print(spot.trail)) !== false;
    const children = new Map<Key, Node>();
    let isCollection = form !== 'record';
    let isSame = like !== undefined;

    const add = (key: Key): void => {
      const given = this.read(value, key);
      if (typeof given === 'function') return;
      const slot = declared?.at(key);
      const isData = form === 'record' ? slot?.sort === 'covered' : !slot?.isOwed;
      isCollection ||= isData;

      const twin = like?.children?.get(key);
      let child = twin;
      if (!child || isObject(given) || child.value !== given) {
        const inner = below(patterns, key);
        const at: Spot = {
          path: twin?.path ?? (isData ? appendEvery(path, form === 'list') : appendKey(path, key)),
          trail: { parent: spot.trail, key },
          patterns: inner,
          declarations: slot?.declarations,
          standing: !isJudged ? 'unjudged' : slot?.sort === 'unknown' ? 'undeclared' : 'judged',
          levelsLeft:
            inner?.isExcepted && spot.levelsLeft > EXCEPTED_LEVELS
              ? EXCEPTED_LEVELS
              : spot.levelsLeft - 1,
        };
        child = this.of(given, at, twin);
      }
      children.set(key, child);
      isSame &&= child === twin;
    };
    for (const key of keys) add(key);
    for (const key of declared?.keys ?? []) if (!children.has(key)) add(key);
    return like && isSame && like.children?.size === children.size
      ? like
      : { ...head, children, isCollection };
  }

  private read(holder: unknown, key: Key): unknown {
    try {
      return this.terms.reader.read(holder, key);
    } catch (error) {
      return new Unreadable(error);
    }
  }
}

const printPrimitive = (value: unknown): string => `${typeof value} ${String(value)}`;

function printOf(value: unknown, shape: Shape | undefined): string {
  if (shape?.form === 'instant') return `instant ${shape.time}`;
  if (shape?.form === 'primitive') return printPrimitive(shape.value);
  if (shape?.form !== 'opaque') return shape?.form ?? 'unreadable';
  return `opaque ${attempt(() => JSON.stringify(value) + (value as Error).toString()) ?? ''}`;
}
