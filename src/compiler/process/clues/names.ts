import type ts from 'typescript';
import { foldName } from '../../../paths/names';
import type { Program } from '../apis/compiler';
import { declarationsOfName } from '../schemas/annotations';

/** How many local variables may stand between a field and the rule about it. */
const MOST_STEPS = 4;

/**
 * The folded names in an expression, less those in the functions and objects that are written inside it.
 * After `const days = ageOf(row.createdAt)`, the name `days` stands for `createdAt` too.
 */
export function namesIn(program: Program, node: ts.Node | undefined, steps = MOST_STEPS): string[] {
  const { SyntaxKind: Kind } = program.enums;
  if (!node || node.kind === Kind.ObjectLiteralExpression) return [];
  if ((node as Partial<ts.ArrowFunction>).body) return [];
  if (node.kind === Kind.Identifier) {
    const behind = steps > 0 ? originsOf(program, node) : [];
    const names = behind.flatMap((each) => namesIn(program, each, steps - 1));
    return [foldName((node as ts.Identifier).text), ...names];
  }
  // In `row['created_at']`, the text is a name.
  const isKey =
    node.kind === Kind.StringLiteral && node.parent.kind === Kind.ElementAccessExpression;
  const names = isKey ? [foldName((node as ts.StringLiteral).text)] : [];
  node.forEachChild((child) => void names.push(...namesIn(program, child, steps)));
  return names;
}

/** What a local variable was given, or the key and the list that it was destructured from. */
function originsOf(program: Program, name: ts.Node): ts.Node[] {
  const { SyntaxKind: Kind } = program.enums;
  let [declaration]: readonly ts.Node[] = declarationsOfName(program, name);
  if (declaration?.kind === Kind.BindingElement) {
    const { parent, propertyName } = declaration as ts.BindingElement;
    if (parent.kind === Kind.ObjectBindingPattern) return propertyName ? [propertyName] : [];
    declaration = parent.parent;
  }
  if (declaration?.kind !== Kind.VariableDeclaration) return [];
  const { initializer } = declaration as ts.VariableDeclaration;
  const isLocal = declaration.parent.parent.parent.kind !== Kind.SourceFile;
  return isLocal && initializer ? [initializer] : [];
}
