// Works out what an expression is without running it.
import type ts from 'typescript';
import type { Program } from '../apis/compiler';
import { declarationsBehind } from './declarations';

type Value = string | number;

/** Constants that are made of others seldom go deeper, and a cycle must end. */
const MOST_STEPS = 12;

const ARITHMETIC: Readonly<Record<string, ((a: number, b: number) => number) | undefined>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '**': (a, b) => a ** b,
};

export const operatorOf = (node: ts.Node): string | undefined =>
  (node as Partial<ts.BinaryExpression>).operatorToken?.getText();

/** The value of a literal, or of a product of literals such as `5 * 1024`. A regular expression gives its source. */
export function literalOf(program: Program, node: ts.Node): Value | undefined {
  const { SyntaxKind: Kind } = program.enums;
  const { text } = node as ts.LiteralExpression;
  switch (node.kind) {
    case Kind.NumericLiteral:
      return Number(text);
    case Kind.BigIntLiteral:
      return parseInt(text);
    case Kind.RegularExpressionLiteral:
      return text.slice(1, text.lastIndexOf('/'));
    case Kind.StringLiteral:
    case Kind.NoSubstitutionTemplateLiteral:
      return text;
    case Kind.PrefixUnaryExpression: {
      const { operator, operand } = node as ts.PrefixUnaryExpression;
      return operator === Kind.MinusToken
        ? compute('*', -1, literalOf(program, operand))
        : undefined;
    }
    default: {
      if (operatorOf(node) !== '*') return undefined;
      const { left, right } = node as ts.BinaryExpression;
      return compute('*', literalOf(program, left), literalOf(program, right));
    }
  }
}

/** Like `literalOf`, but it also follows names, and works out sums and templates of constants. */
export function valueOf(program: Program, node: ts.Node, steps = MOST_STEPS): Value | undefined {
  const { SyntaxKind: Kind } = program.enums;
  const literal = literalOf(program, node);
  if (literal !== undefined || steps === 0) return literal;
  const of = (inner: ts.Node | undefined): Value | undefined =>
    inner && valueOf(program, inner, steps - 1);

  switch (node.kind) {
    case Kind.ParenthesizedExpression:
    case Kind.AsExpression:
      return of((node as ts.AsExpression).expression);
    case Kind.VariableDeclaration:
    case Kind.PropertyAssignment:
    case Kind.PropertyDeclaration:
      return of((node as ts.VariableDeclaration).initializer);
    case Kind.BinaryExpression: {
      const { left, right } = node as ts.BinaryExpression;
      const operator = operatorOf(node) ?? '';
      return operator in ARITHMETIC ? compute(operator, of(left), of(right)) : undefined;
    }
    case Kind.TemplateExpression: {
      const { head, templateSpans } = node as ts.TemplateExpression;
      const parts = [...templateSpans].flatMap((span) => [of(span.expression), span.literal.text]);
      return parts.includes(undefined) ? undefined : head.text + parts.join('');
    }
    default:
      return of(declarationsBehind(program, node)[0]) ?? literalTypeAt(program, node);
  }
}

function compute(operator: string, a: Value | undefined, b: Value | undefined): Value | undefined {
  if (typeof a === 'number' && typeof b === 'number') return ARITHMETIC[operator]?.(a, b);
  return operator === '+' && a !== undefined && b !== undefined ? `${a}${b}` : undefined;
}

function isName({ enums: { SyntaxKind: Kind } }: Program, { kind }: ts.Node): boolean {
  return kind === Kind.Identifier || kind === Kind.PropertyAccessExpression;
}

function valueOfType({ enums: { TypeFlags } }: Program, type: ts.Type): Value | undefined {
  const isLiteral = type.flags & (TypeFlags.StringLiteral | TypeFlags.NumberLiteral);
  return isLiteral ? (type as ts.StringLiteralType).value : undefined;
}

function literalTypeAt(program: Program, node: ts.Node): Value | undefined {
  if (!isName(program, node)) return undefined;
  return valueOfType(program, program.checker.getTypeAtLocation(node));
}

/** What the type of a name says that it holds, as for an enum's member, or a constant or a tuple in a `.d.ts` file. */
export function declaredValuesOf(program: Program, node: ts.Node): Value[] {
  if (!isName(program, node)) return [];
  const { checker } = program;
  const type = checker.getTypeAtLocation(node);
  const types = checker.isTupleType(type)
    ? checker.getTypeArguments(type as ts.TypeReference)
    : [type];
  return types.flatMap((each) => valueOfType(program, each) ?? []);
}
