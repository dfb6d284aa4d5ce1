import type ts from 'typescript';
import type { Misuse } from '../../../errors/misuse';
import { NoType } from '../../problems';
import type { Program } from '../apis/compiler';
import { Unresolved } from '../context';
import { declarationsOfName, isAround, isInLibrary, nameIn } from './annotations';
import { doesNotResolve } from './unresolved';

/** What is wrong with a type, and the class of error that it is. */
export interface Fault {
  readonly text: string;
  readonly as: typeof Misuse;
}

export const dependsOn = (parameter: string): Fault => ({
  text: `depends on the type parameter ${parameter}, which is not known where the call stands`,
  as: NoType,
});

/**
 * Searches annotations for the faults that the checker is silent on: it drops a base type that is
 * not found, and makes an empty type of `Partial<T>`.
 */
export class FaultFinder {
  private readonly searched = new Set<ts.Node>();

  constructor(
    private readonly program: Program,
    private readonly call: ts.Node,
  ) {}

  faultIn(node: ts.Node | undefined): Fault | undefined {
    const { program } = this;
    const { SyntaxKind: Kind, TypeFlags } = program.enums;
    // The members of these are searched later, if the type turns out to have them.
    const hasMembers = [Kind.TypeLiteral, Kind.FunctionType, Kind.ConstructorType].some(
      (kind) => kind === node?.kind,
    );
    if (!node || hasMembers || this.searched.has(node)) return undefined;
    this.searched.add(node);

    const inner = node.forEachChild((child) => this.faultIn(child));
    const name = nameIn(program, node);
    if (inner ?? !name) return inner;
    const declarations = declarationsOfName(program, name);
    if (
      declarations.some(
        (each) => each.kind === Kind.TypeParameter && isAround(each.parent, this.call),
      )
    ) {
      return dependsOn(node.getText());
    }
    const behind = declarations
      .filter((each) => !isInLibrary(each))
      .map(
        (each) => this.faultIn((each as ts.TypeAliasDeclaration).type) ?? this.faultInBases(each),
      )
      .find(Boolean);
    if (behind) return behind;

    const type = program.checker.getTypeAtLocation(node);
    const isBase = node.kind === Kind.ExpressionWithTypeArguments;
    const isLost = program.isError(type) || (isBase && type.flags & TypeFlags.Any);
    return isLost
      ? { text: doesNotResolve(program, node, node.getText()), as: Unresolved }
      : undefined;
  }

  faultInBases(declaration: ts.Node): Fault | undefined {
    const { heritageClauses = [] } = declaration as Partial<ts.ClassDeclaration>;
    return [...heritageClauses]
      .filter(({ token }) => token === this.program.enums.SyntaxKind.ExtendsKeyword)
      .flatMap(({ types }) => [...types].map((base) => this.faultIn(base)))
      .find(Boolean);
  }
}
