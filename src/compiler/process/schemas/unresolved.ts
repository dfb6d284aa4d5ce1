import { basename } from 'node:path';
import type ts from 'typescript';
import type { Program } from '../apis/compiler';
import { declarationsOfName } from './annotations';

/** Says that a node's type does not resolve, and names the import or the name that is to blame. */
export function doesNotResolve(
  program: Program,
  node: ts.Node | undefined,
  otherwise?: string,
): string {
  const culprit = (node && culpritIn(program, node, new Set())) ?? otherwise;
  return culprit ? `does not resolve: the compiler cannot work out ${culprit}` : 'does not resolve';
}

/** The first name that leads nowhere, be it in the node or in the declaration of another that it uses. */
function culpritIn(program: Program, node: ts.Node, searched: Set<ts.Node>): string | undefined {
  const { checker, enums } = program;
  if (searched.has(node)) return undefined;
  searched.add(node);
  if (node.kind !== enums.SyntaxKind.Identifier) {
    return node.forEachChild((child) => culpritIn(program, child, searched));
  }

  const declarations = declarationsOfName(program, node);
  if (declarations.length === 0) {
    const source = importBehind(program, checker.getSymbolAtLocation(node));
    return (source ?? program.isError(checker.getTypeAtLocation(node)))
      ? `${node.getText()}${source ?? ''}`
      : undefined;
  }
  // The fault may be in an alias, a variable or what a function returns.
  const type = checker.getTypeAtLocation(node);
  const results = checker
    .getSignaturesOfType(type, enums.SignatureKind.Call)
    .map((each) => checker.getReturnTypeOfSignature(each));
  const isAffected = [type, ...results].some((each) => program.isError(each));
  return declarations
    .map((each) => (isAffected ? culpritIn(program, each, searched) : undefined))
    .find(Boolean);
}

/** The last import or re-export on the way to a name, which is the one that fails. */
function importBehind(
  program: Program,
  symbol: ts.Symbol | undefined,
  steps = 20,
): string | undefined {
  if (!symbol || !(symbol.flags & program.enums.SymbolFlags.Alias) || steps === 0) return undefined;
  const further = importBehind(
    program,
    program.checker.getImmediateAliasedSymbol(symbol),
    steps - 1,
  );
  let [statement]: readonly (ts.Node | undefined)[] = program.declarationsOf(symbol);
  while (statement && !(statement as Partial<ts.ImportDeclaration>).moduleSpecifier) {
    statement = statement.parent;
  }
  if (further ?? !statement) return further;
  const { moduleSpecifier } = statement as ts.ImportDeclaration;
  return `, which ${basename(moduleSpecifier.getSourceFile().fileName)} imports from ${moduleSpecifier.getText()}`;
}
