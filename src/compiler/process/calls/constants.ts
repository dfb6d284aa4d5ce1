// A rule such as `role === 'admin'` holds for one value in countless. The search can only try it if
// it is told, so the literals in the project's own code are collected here.
import type ts from 'typescript';
import { foldName } from '../../../paths/names';
import type { Constant } from '../../protocol';
import type { Program } from '../apis/compiler';
import { declarationsOfName, isInLibrary } from '../schemas/annotations';

/** A mapper may call into all of an application. The nearest declarations come first, and suffice. */
const MOST_DECLARATIONS = 100;
const MOST_CONSTANTS = 200;
const LONGEST = 100;

interface Visit {
  readonly node: ts.Node;
  /** The names in the comparisons, calls and look-ups through which the node was reached. */
  readonly near: readonly string[];
  /** Whether an object literal here is a table, so that its keys are constants too. */
  readonly isTable: boolean;
}

/** The strings and numbers in these nodes, and in the project's declarations that they lead to. */
export function constantsFrom(program: Program, starts: readonly ts.Node[]): Constant[] {
  const collector = new Collector(program);
  const queue = starts.map((node): Visit => ({ node, near: [], isTable: false }));
  const met = new Map<ts.Node, Set<string>>();
  for (const visit of queue) {
    // A named constant that two fields are compared with is near to both.
    const nears = met.get(visit.node) ?? new Set();
    const signature = `${String(visit.isTable)} ${visit.near.join()}`;
    if (nears.has(signature) || nears.size === 5 || isInLibrary(visit.node)) continue;
    if (met.set(visit.node, nears.add(signature)).size > MOST_DECLARATIONS) break;
    collector.visit(visit, queue);
  }
  return [...collector.found].slice(0, MOST_CONSTANTS).map(([value, near]) => ({
    value,
    near: [...near],
    ...(collector.patterns.has(value) && { isPattern: true }),
  }));
}

class Collector {
  readonly found = new Map<string | number, Set<string>>();
  /** Those that are the source of a regular expression. */
  readonly patterns = new Set<string | number>();
  private readonly Kind: typeof ts.SyntaxKind;

  constructor(private readonly program: Program) {
    this.Kind = program.enums.SyntaxKind;
  }

  /** @param queue Gets the declarations that the node refers to. */
  visit({ node, near: outer, isTable }: Visit, queue: Visit[]): void {
    const { Kind } = this;
    const isType = node.kind >= Kind.FirstTypeNode && node.kind <= Kind.LastTypeNode;
    if (isType || node.kind === Kind.ThrowStatement || node.kind === Kind.Decorator) return;
    const literal = this.literalOf(node);
    if (literal !== undefined) {
      if (node.kind === Kind.RegularExpressionLiteral) this.patterns.add(literal);
      this.add(literal, outer);
      return;
    }

    const near = [...new Set([...outer, ...this.namesIn(this.subjectOf(node))])];
    const { name, body, propertyName = name } = node as Partial<ts.BindingElement & { body: true }>;
    const key = (propertyName as Partial<ts.Identifier> | undefined)?.text;
    if (key !== undefined && isTable && node.parent.kind === Kind.ObjectLiteralExpression) {
      this.add(/^\d+$/.test(key) ? Number(key) : key, near);
    }
    const record = key !== undefined && this.recordReadBy(node, key);
    if (record) this.add(key, this.namesIn(record));

    for (const declaration of this.declarationsUsedBy(node)) {
      const isOfModule =
        declaration.kind === Kind.VariableDeclaration &&
        declaration.parent.parent.parent.kind === Kind.SourceFile;
      queue.push({ node: declaration, near, isTable: isTable || isOfModule });
    }
    node.forEachChild((child) => {
      const isLookedUp =
        node.kind === Kind.ElementAccessExpression || this.operatorOf(node) === 'in';
      // A name is no use of what it names, and the mapper's own object literals are no tables.
      if (child === name && child.kind === Kind.Identifier) return;
      this.visit({ node: child, near, isTable: isLookedUp || (isTable && !body) }, queue);
    });
  }

  private add(value: string | number, near: readonly string[]): void {
    if (typeof value === 'string' ? value.length > LONGEST : !Number.isFinite(value)) return;
    this.found.set(value, new Set([...(this.found.get(value) ?? []), ...near]));
  }

  /** The value of a literal, or of a product of literals such as `5 * 1024`. */
  private literalOf(node: ts.Node): string | number | undefined {
    const { Kind } = this;
    const { text } = node as ts.LiteralExpression;
    if (node.kind === Kind.NumericLiteral) return Number(text);
    if (node.kind === Kind.RegularExpressionLiteral) return text.slice(1, text.lastIndexOf('/'));
    if (node.kind === Kind.BigIntLiteral) return parseInt(text);
    if (node.kind === Kind.StringLiteral || node.kind === Kind.NoSubstitutionTemplateLiteral) {
      return text;
    }
    const { operand, operator } = node as Partial<ts.PrefixUnaryExpression>;
    const { left, right } = node as ts.BinaryExpression;
    const factors =
      operand && operator === Kind.MinusToken
        ? [-1, this.literalOf(operand)]
        : this.operatorOf(node) === '*' && [this.literalOf(left), this.literalOf(right)];
    const [a, b] = factors || [];
    return typeof a === 'number' && typeof b === 'number' ? a * b : undefined;
  }

  private operatorOf(node: ts.Node): string | undefined {
    return (node as Partial<ts.BinaryExpression>).operatorToken?.getText();
  }

  /** The part of a comparison, a call, a look-up or a switch that says what its constants are about. */
  private subjectOf(node: ts.Node): ts.Node | undefined {
    const { Kind } = this;
    if (node.kind === Kind.SwitchStatement) return (node as ts.SwitchStatement).expression;
    const isComparison = /^(?:[!=]==?|[<>]=?|in)$/.test(this.operatorOf(node) ?? '');
    const isUse = node.kind === Kind.CallExpression || node.kind === Kind.ElementAccessExpression;
    return isComparison || isUse ? node : undefined;
  }

  /** The names in an expression, less those in the functions and objects that are written inside it. */
  private namesIn(node: ts.Node | undefined, names: string[] = []): string[] {
    if (!node || (node as Partial<ts.ArrowFunction>).body) return names;
    if (node.kind === this.Kind.Identifier) names.push(foldName((node as ts.Identifier).text));
    if (node.kind !== this.Kind.ObjectLiteralExpression) {
      node.forEachChild((child) => void this.namesIn(child, names));
    }
    return names;
  }

  /** For `usage.input` or `{ input } = usage`, the `usage`, if it has that key only by an index signature. */
  private recordReadBy(node: ts.Node, key: string): ts.Node | undefined {
    const { checker } = this.program;
    const isBinding = node.parent.kind === this.Kind.ObjectBindingPattern;
    if (!isBinding && node.kind !== this.Kind.PropertyAccessExpression) return undefined;
    const holder = isBinding ? node.parent : (node as ts.PropertyAccessExpression).expression;
    const type = checker.getNonNullableType(checker.getTypeAtLocation(holder));
    const isRecord =
      type.flags & this.program.enums.TypeFlags.Object &&
      !checker.getPropertyOfType(type, key) &&
      this.program.indexesOf(type).length > 0;
    return isRecord ? (isBinding ? holder.parent : holder) : undefined;
  }

  /** The code behind a name. A class counts only where it is constructed, and otherwise by the members that are used. */
  private declarationsUsedBy(node: ts.Node): ts.Declaration[] {
    const { Kind, program } = this;
    const name =
      node.kind === Kind.PropertyAccessExpression
        ? (node as ts.PropertyAccessExpression).name
        : node.kind === Kind.Identifier && node;
    if (!name) return [];
    return declarationsOfName(program, name).filter((declaration) => {
      const { body, initializer } = declaration as Partial<ts.VariableDeclaration & { body: true }>;
      return declaration.kind === Kind.ClassDeclaration
        ? node.parent.kind === Kind.NewExpression
        : (body ?? initializer) !== undefined || declaration.kind === Kind.ExportAssignment;
    });
  }
}
