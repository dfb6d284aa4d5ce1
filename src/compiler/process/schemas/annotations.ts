// What the checker has forgotten about a type, and the text of its annotation still knows.
import type ts from 'typescript';
import type { Program } from '../apis/compiler';

/** The name that a type node refers to, if it is a reference of some kind. */
export function nameIn({ enums }: Program, node: ts.Node): ts.Node | undefined {
  const { SyntaxKind: Kind } = enums;
  if (node.kind === Kind.TypeReference) return (node as ts.TypeReferenceNode).typeName;
  if (node.kind === Kind.TypeQuery) return (node as ts.TypeQueryNode).exprName;
  if (node.kind === Kind.ImportType) return (node as ts.ImportTypeNode).qualifier;
  return node.kind === Kind.ExpressionWithTypeArguments
    ? (node as ts.ExpressionWithTypeArguments).expression
    : undefined;
}

/** The declarations of what a name stands for, through any import. */
export function declarationsOfName(
  program: Program,
  name: ts.Node | undefined,
): readonly ts.Declaration[] {
  const { checker, enums } = program;
  const symbol = name && checker.getSymbolAtLocation(name);
  const isImported = symbol && symbol.flags & enums.SymbolFlags.Alias;
  return program.declarationsOf(isImported ? checker.getAliasedSymbol(symbol) : symbol);
}

/** The members of the unions in an annotation, in the order of the text. */
export function typesIn(program: Program, annotation: ts.Node | undefined): ts.Type[] {
  const { checker, enums } = program;
  const { SyntaxKind: Kind } = enums;
  const types: ts.Type[] = [];
  const met = new Set<ts.Node>();
  const visit = (node: ts.Node | undefined): void => {
    if (!node || met.has(node)) return;
    met.add(node);
    const isMember = node === annotation || node.parent.kind === Kind.UnionType;
    if (isMember && node.kind !== Kind.UnionType) types.push(checker.getTypeAtLocation(node));
    if (node.kind === Kind.TypeLiteral) return;
    node.forEachChild(visit);
    for (const each of declarationsOfName(program, nameIn(program, node))) {
      if (each.kind === Kind.TypeAliasDeclaration) visit((each as ts.TypeAliasDeclaration).type);
    }
  };
  visit(annotation);
  return types;
}

export function isInLibrary(node: ts.Node): boolean {
  return node.getSourceFile().fileName.includes('/node_modules/');
}

export function isAround(outer: ts.Node, inner: ts.Node): boolean {
  return (
    outer.getSourceFile() === inner.getSourceFile() &&
    outer.pos <= inner.pos &&
    outer.end >= inner.end
  );
}
