import type { Key } from './trail';

export type UserFunction = (value: never) => unknown;

/** A property chain in a function's text, such as `d.lines[0].sku`, and its keys. */
export interface Chain {
  readonly text: string;
  readonly keys: readonly Key[];
}

/** A function's body, and the names that its first parameter binds, each with its keys. */
interface Parts {
  readonly bindings: ReadonlyMap<string, readonly Key[]>;
  readonly body: string;
}

const NAME = String.raw`[\p{L}_$][\p{L}\p{N}_$]*`;
const LINK = String.raw`\s*\??\.(${NAME})|(?:\?\.)?\[(?:(\d+)|"([^"\\]*)"|'([^'\\]*)')\]`;
const STRING_OR_COMMENT = String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|//.*|/\*[^]*?\*/`;
const CHAIN = String.raw`${STRING_OR_COMMENT}|(?<![\w$]|[^.]\.)(?<head>${NAME})(?<links>(?:${LINK})*)(?<call>\()?`;
const SIGNATURE = String.raw`^(?:async\s+)?(?:(${NAME})\s*=>|[^(]*\(\s*(${NAME}|\{[^{}]*\})[^)]*\)\s*(?:=>)?)`;

/** What compilers add to the user's text, and what stood there before. */
const GENERATED: readonly (readonly [RegExp, string])[] = [
  [/\s*\/\* istanbul ignore next \*\/|\s*cov_\w+\(\)\.[bfs](?:\[\d+\])+\+\+[;,]/g, ''],
  [/\((_\w+) = ([^()]+?)\) ===? null (?:\|\| \1 === void 0 )?\? void 0 : \1(?:\.|(?=\[))/g, '$2?.'],
  [/\b(\w+) ===? null (?:\|\| \1 === void 0 )?\? void 0 : \1(?:\.|(?=\[))/g, '$1?.'],
  [/\s*var _\w+(?:, _\w+)*;/g, ''],
];

/** A function's text, as near as can be to what the user wrote. */
export function textOf(fn: UserFunction): string {
  const text = Function.prototype.toString.call(fn);
  return text.includes('[native code]') ? `[Function ${fn.name || 'anonymous'}]` : restore(text);
}

/** Takes out of a function's text what compilers add to it. */
export function restore(text: string): string {
  const restored = GENERATED.reduce((rest, [pattern, was]) => rest.replace(pattern, was), text);
  return restored === text ? text : restore(restored);
}

/** Each distinct chain that starts at the function's first parameter, without any final call. */
export function chainsOf(fn: UserFunction): Chain[] {
  return chainsIn(split(textOf(fn)));
}

function chainsIn({ bindings, body }: Parts): Chain[] {
  const chains = new Map<string, Chain>();
  for (const { groups } of body.matchAll(new RegExp(CHAIN, 'gu'))) {
    const start = groups?.head && bindings.get(groups.head);
    if (!start) continue;

    const links = [...(groups.links ?? '').matchAll(new RegExp(LINK, 'gu'))];
    if (groups.call) links.pop();
    const text = [groups.head, ...links.map(([link]) => link.trim())].join('');
    const keys = links.map(
      ([, name, index, double, single]) => name ?? double ?? single ?? Number(index),
    );
    chains.set(text, { text, keys: [...start, ...keys] });
  }
  return [...chains.values()];
}

/** The keys that a selector reads, if it does nothing but return one chain. */
export function plainPathOf(selector: UserFunction): readonly Key[] | undefined {
  const parts = split(textOf(selector));
  const returned = parts.body.replace(/^\{\s*return\s|;?\s*\}$/g, '');
  const [chain] = chainsIn(parts);
  const isAllItDoes = chain?.text === returned.trim().replace(/\s+(?=\??\.)/g, '');
  return isAllItDoes && chain.keys.length > 0 ? chain.keys : undefined;
}

function split(text: string): Parts {
  const [signature = '', bare, parameter = bare] = new RegExp(SIGNATURE, 'u').exec(text) ?? [];
  const bindings = new Map<string, Key[]>();
  if (parameter?.startsWith('{')) {
    const binding = new RegExp(String.raw`[{,]\s*(${NAME})(?:\s*:\s*(${NAME}))?`, 'gu');
    for (const [, key = '', name = key] of parameter.matchAll(binding)) bindings.set(name, [key]);
  } else if (parameter) {
    bindings.set(parameter, []);
  }
  return { bindings, body: text.slice(signature.length).trim() };
}
