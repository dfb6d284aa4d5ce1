// Two mappers of a table may have one name, such as `toDomain`. Their code then tells them apart.
import type ts from 'typescript';
import type { Program } from '../apis/compiler';

/** The names in a function that any transformer leaves in its text: those of its parameters, and of the properties that it reads or writes. */
export function wordsIn({ enums: { SyntaxKind: Kind } }: Program, mapper: ts.Node): string[] {
  const words = new Set<string>();
  const visit = (node: ts.Node): void => {
    if (node.kind >= Kind.FirstTypeNode && node.kind <= Kind.LastTypeNode) return;
    const { name, expression } = node as Partial<ts.PropertyAccessExpression>;
    const isKept =
      node.kind === Kind.PropertyAccessExpression
        ? // The member of a `const enum` is replaced by its value.
          !/^[A-Z]\w*$/.test(expression?.getText() ?? '')
        : node.kind === Kind.PropertyAssignment || node.kind === Kind.Parameter;
    if (isKept && name?.kind === Kind.Identifier && name.text !== 'this') words.add(name.text);
    node.forEachChild(visit);
  };
  visit(mapper);
  return [...words];
}
