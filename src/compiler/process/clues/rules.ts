// Recognises the rules in a mapper's code, and what each does with its operands.
import type ts from 'typescript';
import type { Use } from '../../protocol';
import type { Program } from '../apis/compiler';
import { operatorOf, valueOf } from './values';

const COMPARISON = /^(?:[!=]==?|[<>]=?|in)$/;
const USE_BY_OPERATOR: Readonly<Record<string, Use | undefined>> = {
  '*': 'factor',
  '/': 'divisor',
  '+': 'offset',
  '-': 'offset',
};

const isComparison = (node: ts.Node): boolean => COMPARISON.test(operatorOf(node) ?? '');

/** The part of a comparison, a call, a look-up or a switch that says what its constants are about. */
export function subjectOf({ enums }: Program, node: ts.Node): ts.Node | undefined {
  const { SyntaxKind: Kind } = enums;
  if (node.kind === Kind.SwitchStatement) return (node as ts.SwitchStatement).expression;
  const isUse = node.kind === Kind.CallExpression || node.kind === Kind.ElementAccessExpression;
  return isUse || isComparison(node) ? node : undefined;
}

/** A call that answers yes or no, such as `isAdmin(user)`. In untyped JSON, only its name can tell. */
function isTest({ checker, enums }: Program, call: ts.CallExpression): boolean {
  const { name } = call.expression as Partial<ts.PropertyAccessExpression>;
  if (/^(?:includes|has|startsWith|endsWith)$/.test(name?.text ?? '')) return true;
  const { flags } = checker.getNonNullableType(checker.getTypeAtLocation(call));
  return (flags & enums.TypeFlags.BooleanLike) !== 0;
}

/** @param use That of the node itself. */
export function useOfChild(
  program: Program,
  node: ts.Node,
  child: ts.Node,
  use: Use | undefined,
): Use | undefined {
  const { SyntaxKind: Kind } = program.enums;
  switch (node.kind) {
    case Kind.CaseClause:
      return child === (node as ts.CaseClause).expression ? 'compared' : use;
    case Kind.SwitchStatement:
      return child === (node as ts.SwitchStatement).expression ? 'compared' : use;
    case Kind.ElementAccessExpression:
      return child === (node as ts.ElementAccessExpression).expression ? (use ?? 'listed') : use;
    case Kind.ArrayLiteralExpression:
    case Kind.ObjectLiteralExpression:
      return use && 'listed';
    case Kind.CallExpression: {
      const call = node as ts.CallExpression;
      if (!use && !isTest(program, call)) return undefined;
      const isOfMethod = call.expression.kind === Kind.PropertyAccessExpression;
      return isOfMethod && child !== call.expression ? 'part' : 'compared';
    }
    default:
      return isComparison(node)
        ? 'compared'
        : use && (USE_BY_OPERATOR[operatorOf(node) ?? ''] ?? use);
  }
}

/** Whether a rule compares, or computes with, two values of which neither is a constant. */
export function isLink(program: Program, node: ts.Node, use: Use | undefined): boolean {
  const isVariable = (operand: ts.Node): boolean =>
    !/^(?:null|undefined|true|false)$/.test(operand.getText()) &&
    valueOf(program, operand) === undefined;
  if (node.kind === program.enums.SyntaxKind.CallExpression) {
    const { expression, arguments: given } = node as ts.CallExpression;
    const { name } = expression as Partial<ts.PropertyAccessExpression>;
    return /^(?:includes|has|equals)$/.test(name?.text ?? '') && given.some(isVariable);
  }
  const isArithmetic = use !== undefined && (operatorOf(node) ?? '') in USE_BY_OPERATOR;
  const { left, right } = node as ts.BinaryExpression;
  return (isArithmetic || isComparison(node)) && isVariable(left) && isVariable(right);
}
