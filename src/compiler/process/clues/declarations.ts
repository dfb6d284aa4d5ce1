import type ts from 'typescript';
import type { Program } from '../apis/compiler';
import { declarationsOfName } from '../schemas/annotations';

/** The code behind a name. A class counts only where it is constructed, and otherwise by the members that are used. */
export function codeBehind(program: Program, node: ts.Node): ts.Node[] {
  const { SyntaxKind: Kind } = program.enums;
  return declarationsBehind(program, node)
    .flatMap(contentsIfJson)
    .filter((declaration) => {
      const { body, initializer } = declaration as Partial<ts.VariableDeclaration & { body: true }>;
      if (declaration.kind === Kind.ClassDeclaration) {
        return node.parent.kind === Kind.NewExpression;
      }
      if (isInJson(declaration)) return true;
      const leadsOn = [
        Kind.ExportAssignment,
        Kind.ShorthandPropertyAssignment,
        Kind.BindingElement,
      ];
      return (body ?? initializer) !== undefined || leadsOn.includes(declaration.kind);
    });
}

export const isInJson = (node: ts.Node): boolean => node.getSourceFile().fileName.endsWith('.json');

/** A JSON module is declared by its whole file. */
function contentsIfJson(declaration: ts.Node): ts.Node[] {
  const { statements } = declaration as Partial<ts.SourceFile>;
  return statements && isInJson(declaration) ? [...statements] : [declaration];
}

/** What a node stands for: `{ isAdmin }` for that function, and `const { ADMIN } = ROLES` for that property. */
export function declarationsBehind(program: Program, node: ts.Node): readonly ts.Node[] {
  const { checker, enums } = program;
  const { SyntaxKind: Kind, SymbolFlags } = enums;
  switch (node.kind) {
    case Kind.Identifier:
      return declarationsOfName(program, node);
    case Kind.PropertyAccessExpression:
      return declarationsOfName(program, (node as ts.PropertyAccessExpression).name);
    case Kind.ShorthandPropertyAssignment: {
      const symbol = checker.getShorthandAssignmentValueSymbol(node);
      const isImported = symbol && symbol.flags & SymbolFlags.Alias;
      return program.declarationsOf(isImported ? checker.getAliasedSymbol(symbol) : symbol);
    }
    case Kind.BindingElement: {
      const { parent, name, propertyName = name } = node as ts.BindingElement;
      // An element of a list has no declaration of its own, so the whole list stands for it.
      if (parent.kind === Kind.ArrayBindingPattern) return [parent.parent];
      const key = (propertyName as Partial<ts.Identifier>).text ?? '';
      return program.declarationsOf(
        checker.getPropertyOfType(checker.getTypeAtLocation(parent), key),
      );
    }
    default:
      return [];
  }
}
