// A rule such as `role === 'admin'` holds for one value in countless. The search can only try it if
// it is told, so the literals in the project's own code are collected here.
import type ts from 'typescript';
import type { Clue, Constant, Use } from '../../protocol';
import type { Program } from '../apis/compiler';
import { isInLibrary } from '../schemas/annotations';
import { codeBehind, isInJson } from './declarations';
import { namesIn } from './names';
import { isLink, subjectOf, useOfChild } from './rules';
import { keyChainAt, recordReadBy } from './untyped';
import { declaredValuesOf, literalOf, valueOf } from './values';

/** A mapper may call into all of an application. The nearest declarations come first, and suffice. */
const MOST_DECLARATIONS = 100;
/** A helper that is called for many fields is read again for each of the first few. */
const MOST_READINGS = 5;
/** Each declaration has a limit of its own, so that a table of countries crowds out nothing else. */
const MOST_IN_A_DECLARATION = 600;
const LONGEST_TEXT = 100;

/** How a node was reached. */
interface Way {
  /** The names in the comparisons, calls and look-ups on the way. */
  readonly near: readonly string[];
  readonly use: Use | undefined;
  /** Whether an object literal here is a table, so that its keys are constants too. */
  readonly isTable: boolean;
}

/** The clues in these nodes, and in the project's declarations that they lead to. */
export function cluesFrom(program: Program, starts: readonly ts.Node[]): Clue[] {
  const collector = new Collector(program);
  for (const node of starts) {
    collector.queue.push([node, { near: [], use: undefined, isTable: false }]);
  }
  const met = new Map<ts.Node, Set<string>>();
  for (const [node, way] of collector.queue) {
    // A named constant that two fields are compared with is near to both.
    const ways = met.get(node) ?? new Set();
    const signature = JSON.stringify(way);
    const isConstant = ways.size > 0 && valueOf(program, node) !== undefined;
    if (ways.has(signature) || (ways.size >= MOST_READINGS && !isConstant) || isInLibrary(node)) {
      continue;
    }
    if (met.set(node, ways.add(signature)).size > MOST_DECLARATIONS) break;
    collector.read(node, way);
  }
  return collector.clues();
}

class Collector {
  /** The declarations to read. It grows while they are read. */
  readonly queue: [ts.Node, Way][] = [];
  private readonly constants = new Map<string, Constant>();
  private readonly others = new Map<string, Clue>();
  private room = 0;

  constructor(private readonly program: Program) {}

  read(declaration: ts.Node, way: Way): void {
    this.room = MOST_IN_A_DECLARATION;
    this.visit(declaration, way);
  }

  /** The entries of tables come last, since only the first constants are tried on every field. */
  clues(): Clue[] {
    const isListed = ({ use }: Constant): number => Number(use === 'listed');
    const constants = [...this.constants.values()].sort((a, b) => isListed(a) - isListed(b));
    return [...constants, ...this.others.values()];
  }

  private visit(node: ts.Node, outer: Way): void {
    const { program } = this;
    const { SyntaxKind: Kind } = program.enums;
    const isType = node.kind >= Kind.FirstTypeNode && node.kind <= Kind.LastTypeNode;
    if (isType || node.kind === Kind.ThrowStatement || node.kind === Kind.Decorator) return;
    const literal = literalOf(program, node);
    if (literal !== undefined) {
      this.add(literal, outer, node.kind === Kind.RegularExpressionLiteral);
      return;
    }

    const near = [...new Set([...outer.near, ...namesIn(program, subjectOf(program, node))])];
    const way = { ...outer, near };
    // In `age > 30 * DAY`, it is the product that is compared, and neither of its factors.
    const isComputed = node.kind === Kind.BinaryExpression || node.kind === Kind.TemplateExpression;
    const computed = way.use && isComputed ? valueOf(program, node) : undefined;
    if (computed !== undefined) this.add(computed, way);
    this.addKeys(node, way);
    if (isLink(program, node, way.use)) this.addOther({ isLink: true, near });
    this.follow(node, way);

    const { name, body } = node as Partial<ts.MethodDeclaration>;
    const isLookUp =
      node.kind === Kind.ElementAccessExpression ||
      (node as Partial<ts.BinaryExpression>).operatorToken?.kind === Kind.InKeyword;
    // The mapper's own object literals are no tables.
    const isTable = isLookUp || (way.isTable && !body);
    node.forEachChild((child) => {
      // A name is no use of what it names.
      if (child === name && child.kind === Kind.Identifier) return;
      const use = computed === undefined ? useOfChild(program, node, child, way.use) : undefined;
      this.visit(child, { near, use, isTable });
    });
  }

  /** Queues the code behind a name. Where there is none to read, the name's type may tell its value. */
  private follow(node: ts.Node, way: Way): void {
    const { program } = this;
    const { SyntaxKind: Kind } = program.enums;
    const code = codeBehind(program, node);
    for (const declaration of code) {
      const isOfModule =
        isInJson(declaration) ||
        (declaration.kind === Kind.VariableDeclaration &&
          declaration.parent.parent.parent.kind === Kind.SourceFile);
      this.queue.push([declaration, { ...way, isTable: way.isTable || isOfModule }]);
    }
    if (!way.use || code.some((each) => !isInLibrary(each))) return;
    for (const value of declaredValuesOf(program, node)) this.add(value, way);
  }

  /** The keys of a table, and those that are read in a record or in untyped JSON. */
  private addKeys(node: ts.Node, way: Way): void {
    const { program } = this;
    const { name, propertyName = name } = node as Partial<ts.BindingElement>;
    const key = (propertyName as Partial<ts.Identifier> | undefined)?.text;
    if (key !== undefined) {
      const isEntry = node.parent.kind === program.enums.SyntaxKind.ObjectLiteralExpression;
      if (way.isTable && isEntry) this.add(/^\d+$/.test(key) ? Number(key) : key, way);
      const record = recordReadBy(program, node, key);
      if (record) this.add(key, { ...way, near: namesIn(program, record) });
    }
    const chain = keyChainAt(program, node);
    if (chain) this.addOther(chain);
  }

  private add(value: string | number, { near, use }: Way, isPattern = false): void {
    const isFit = typeof value === 'string' ? value.length <= LONGEST_TEXT : Number.isFinite(value);
    const key = JSON.stringify([value, use]);
    const known = this.constants.get(key);
    if (!isFit || (!known && this.room-- <= 0)) return;
    const all = [...new Set([...(known?.near ?? []), ...near])];
    this.constants.set(key, { ...known, value, near: all, use, ...(isPattern && { isPattern }) });
  }

  private addOther(clue: Clue): void {
    this.others.set(JSON.stringify(clue), clue);
  }
}
