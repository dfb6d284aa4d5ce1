import type ts from 'typescript';
import type { Program } from './compiler';

/** What the checker has forgotten about a type, and its source text still knows. */
export class Syntax {
  private readonly searched = new Set<ts.Node>();

  constructor(
    private readonly program: Program,
    private readonly call: ts.Node,
  ) {}

  /**
   * What is wrong with a name that an annotation depends on. The checker says nothing of these:
   * it drops a base that is not found, and makes an empty type of `Partial<T>`.
   */
  faultIn(node: ts.Node | undefined): string | undefined {
    const { checker, enums } = this.program;
    const { SyntaxKind: Kind, TypeFlags } = enums;
    // Members are looked at if and when the type turns out to have them.
    const isOpaque = [Kind.TypeLiteral, Kind.FunctionType, Kind.ConstructorType].some(
      (kind) => kind === node?.kind,
    );
    if (!node || isOpaque || this.searched.has(node)) return undefined;
    this.searched.add(node);

    const inner = node.forEachChild((child) => this.faultIn(child));
    if (inner ?? !this.nameIn(node)) return inner;
    const declarations = this.declarationsBehind(node);
    if (
      declarations.some((each) => each.kind === Kind.TypeParameter && this.holdsCall(each.parent))
    ) {
      return `depends on the type parameter ${node.getText()}, which is not known where the call stands`;
    }
    const behind = declarations
      .filter((each) => !isInLibrary(each))
      .map(
        (each) => this.faultIn((each as ts.TypeAliasDeclaration).type) ?? this.faultInBases(each),
      )
      .find(Boolean);
    if (behind) return behind;

    const type = checker.getTypeAtLocation(node);
    const isBase = node.kind === Kind.ExpressionWithTypeArguments;
    const isLost = this.program.isError(type) || (isBase && type.flags & TypeFlags.Any);
    return isLost ? `does not resolve: the compiler cannot work out ${node.getText()}` : undefined;
  }

  faultInBases(declaration: ts.Node): string | undefined {
    const { heritageClauses = [] } = declaration as Partial<ts.ClassDeclaration>;
    return [...heritageClauses]
      .filter(({ token }) => token === this.program.enums.SyntaxKind.ExtendsKeyword)
      .flatMap(({ types }) => [...types].map((base) => this.faultIn(base)))
      .find(Boolean);
  }

  /** The types that an annotation names, in the order of the text. The checker's order is by chance. */
  typesIn(annotation: ts.Node | undefined): ts.Type[] {
    const { checker, enums } = this.program;
    const { SyntaxKind: Kind } = enums;
    const [types, met] = [[] as ts.Type[], new Set<ts.Node>()];
    const visit = (node: ts.Node | undefined): void => {
      if (!node || met.has(node)) return;
      met.add(node);
      const isMember = node === annotation || node.parent.kind === Kind.UnionType;
      if (isMember && node.kind !== Kind.UnionType) types.push(checker.getTypeAtLocation(node));
      if (node.kind === Kind.TypeLiteral) return;
      node.forEachChild(visit);
      for (const each of this.declarationsBehind(node)) {
        if (each.kind === Kind.TypeAliasDeclaration) visit((each as ts.TypeAliasDeclaration).type);
      }
    };
    visit(annotation);
    return types;
  }

  private nameIn(node: ts.Node): ts.Node | undefined {
    const { SyntaxKind: Kind } = this.program.enums;
    if (node.kind === Kind.TypeReference) return (node as ts.TypeReferenceNode).typeName;
    if (node.kind === Kind.TypeQuery) return (node as ts.TypeQueryNode).exprName;
    if (node.kind === Kind.ImportType) return (node as ts.ImportTypeNode).qualifier;
    return node.kind === Kind.ExpressionWithTypeArguments
      ? (node as ts.ExpressionWithTypeArguments).expression
      : undefined;
  }

  private declarationsBehind(node: ts.Node): readonly ts.Declaration[] {
    const { checker, enums } = this.program;
    const name = this.nameIn(node);
    const symbol = name && checker.getSymbolAtLocation(name);
    const isImported = symbol && symbol.flags & enums.SymbolFlags.Alias;
    return this.program.declarationsOf(isImported ? checker.getAliasedSymbol(symbol) : symbol);
  }

  private holdsCall(node: ts.Node): boolean {
    const { call } = this;
    return (
      node.getSourceFile() === call.getSourceFile() && node.pos <= call.pos && node.end >= call.end
    );
  }
}

export function isInLibrary(node: ts.Node): boolean {
  return node.getSourceFile().fileName.includes('/node_modules/');
}
