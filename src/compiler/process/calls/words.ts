// Two mappers of a table may have one name, such as `toDomain`. Their code then tells them apart.
import type ts from 'typescript';
import type { Words } from '../../protocol';
import type { Program } from '../apis/compiler';

export function wordsIn({ enums: { SyntaxKind: Kind } }: Program, mapper: ts.Node): Words {
  const parameters = new Set<string>();
  const properties = new Set<string>();
  const isProperty = (node: ts.Node): boolean => {
    // The member of a `const enum` is replaced by its value.
    if (node.kind === Kind.PropertyAccessExpression) {
      return !/^[A-Z]\w*$/.test((node as ts.PropertyAccessExpression).expression.getText());
    }
    if (node.kind === Kind.BindingElement) {
      const isRest = (node as ts.BindingElement).dotDotDotToken !== undefined;
      return node.parent.kind === Kind.ObjectBindingPattern && !isRest;
    }
    return node.kind === Kind.PropertyAssignment || node.kind === Kind.ShorthandPropertyAssignment;
  };
  const visit = (node: ts.Node): void => {
    if (node.kind >= Kind.FirstTypeNode && node.kind <= Kind.LastTypeNode) return;
    const { name, propertyName: key = name } = node as Partial<ts.BindingElement>;
    if (key?.kind === Kind.Identifier && key.text !== 'this') {
      if (node.kind === Kind.Parameter) parameters.add(key.text);
      else if (isProperty(node)) properties.add(key.text);
    }
    node.forEachChild(visit);
  };
  visit(mapper);
  return {
    parameters: [...parameters],
    properties: [...properties],
    all: [...new Set(mapper.getText().match(/[\w$]+/g))],
  };
}
