// The keys that code reads in a value whose type does not name them.
import type ts from 'typescript';
import type { KeyChain } from '../../protocol';
import type { Program } from '../apis/compiler';
import { namesIn } from './names';

/** For `usage.input` or `{ input } = usage`, the `usage`, if it has that key only by an index signature. */
export function recordReadBy(program: Program, node: ts.Node, key: string): ts.Node | undefined {
  const { checker, enums } = program;
  const isBinding = node.parent.kind === enums.SyntaxKind.ObjectBindingPattern;
  if (!isBinding && node.kind !== enums.SyntaxKind.PropertyAccessExpression) return undefined;
  const holder = isBinding ? node.parent : (node as ts.PropertyAccessExpression).expression;
  const type = checker.getNonNullableType(checker.getTypeAtLocation(holder));
  const isRecord =
    type.flags & enums.TypeFlags.Object &&
    !checker.getPropertyOfType(type, key) &&
    program.indexesOf(type).length > 0;
  return isRecord ? (isBinding ? holder.parent : holder) : undefined;
}

/** One read of a key, be it `holder.key`, `holder['key']` or `{ key } = holder`. */
interface Read {
  readonly holder: ts.Node;
  readonly key: string;
}

function readAt({ enums: { SyntaxKind: Kind } }: Program, node: ts.Node): Read | undefined {
  if (node.kind === Kind.PropertyAccessExpression) {
    const { expression, name } = node as ts.PropertyAccessExpression;
    return { holder: expression, key: name.text };
  }
  if (node.kind === Kind.ElementAccessExpression) {
    const { expression, argumentExpression: key } = node as ts.ElementAccessExpression;
    const isNamed = key.kind === Kind.StringLiteral;
    return isNamed ? { holder: expression, key: (key as ts.StringLiteral).text } : undefined;
  }
  if (node.kind !== Kind.BindingElement || node.parent.kind !== Kind.ObjectBindingPattern) {
    return undefined;
  }
  const { name, propertyName = name, parent } = node as ts.BindingElement;
  const { text: key } = propertyName as Partial<ts.Identifier>;
  const holder = parent.parent.initializer;
  return holder && key !== undefined ? { holder, key } : undefined;
}

/** An expression without its brackets and casts, so that its type is the one that was declared. */
function bare(program: Program, node: ts.Node): ts.Node {
  const { SyntaxKind: Kind } = program.enums;
  const wrappers = [Kind.ParenthesizedExpression, Kind.AsExpression, Kind.NonNullExpression];
  return wrappers.includes(node.kind) ? bare(program, (node as ts.AsExpression).expression) : node;
}

function isUntyped(program: Program, node: ts.Node): boolean {
  const { checker, enums } = program;
  const { Any, Unknown, Object: ObjectType } = enums.TypeFlags;
  const type = checker.getTypeAtLocation(node);
  const present = checker.getNonNullableType(type);
  const values = present.flags & ObjectType ? program.indexesOf(present).map(([, it]) => it) : [];
  return [type, ...values].some(({ flags }) => flags & (Any | Unknown));
}

/** For `row.meta.flags.debug`, where `meta` is untyped, the keys `flags` and `debug`, near `meta`. */
export function keyChainAt(program: Program, node: ts.Node): KeyChain | undefined {
  const isMethod =
    node.parent.kind === program.enums.SyntaxKind.CallExpression &&
    (node.parent as ts.CallExpression).expression === node;
  let chain: KeyChain | undefined;
  const keys: string[] = [];
  for (let read = isMethod ? undefined : readAt(program, node); read;) {
    const holder = bare(program, read.holder);
    keys.unshift(read.key);
    // All that lies in untyped JSON is untyped too, so the outermost such holder is the field.
    if (isUntyped(program, holder)) chain = { keys: [...keys], near: namesIn(program, holder) };
    read = readAt(program, holder);
  }
  return chain;
}
