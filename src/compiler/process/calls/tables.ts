// The checker gives `[toSummary, toDetail]` the type of one of them, if that fits both. So the
// parameter of `test.each` says too little, and each mapper is looked up in the table's own text.
import type ts from 'typescript';
import type { Program } from '../apis/compiler';

/** One value that an expression may have. */
export interface Value {
  readonly type: ts.Type;
  /** `anchor[keys[0]][keys[1]]…` is an expression for it. */
  readonly anchor: ts.Expression;
  readonly keys: readonly string[];
  /** The `name` that it has if it is a function. There is none where only running the code would tell. */
  readonly name?: string | undefined;
  readonly mayLoseName?: boolean | undefined;
  /** The arrow or the `function` expression that it is, if it is one. */
  readonly code?: ts.Node | undefined;
  /** Its elements, if it is a list whose text is known. */
  readonly elements?: readonly (readonly Value[])[] | undefined;
}

const CALLS_WITH_EACH = new Set(['forEach', 'map', 'flatMap', 'every', 'some']);
const KEEPS_ELEMENTS = new Set(['filter', 'slice', 'sort', 'reverse', 'toSorted', 'toReversed']);

export class TableReader {
  /** Whether the way to the mapper has led through a loop, a table or a choice. */
  private isOneOfSeveral = false;
  /** Whether some of the table is out of sight, as in `[toDto, ...others()]`. */
  private hasUnseen = false;
  private readonly open = new Set<ts.Node>();

  constructor(private readonly program: Program) {}

  /**
   * The functions that an expression may stand for. There are no rows if it is one plain value.
   * `isDeclared` says whether its type was written for all of them, and not taken from one.
   */
  read(
    expression: ts.Expression,
    type: ts.Type,
  ): { rows?: Value[]; isDeclared: boolean; hasUnseen?: boolean } {
    const { checker, enums } = this.program;
    const signaturesOf = (each: ts.Type): readonly ts.Signature[] =>
      checker.getSignaturesOfType(checker.getNonNullableType(each), enums.SignatureKind.Call);
    const values = this.valuesOf(expression);
    const [parameter] = this.program.declarationsOf(signaturesOf(type)[0]?.getParameters()[0]);
    const { body, kind } = (parameter?.parent ?? {}) as Partial<ts.FunctionLikeDeclaration>;
    const isWritten =
      !body &&
      kind !== enums.SyntaxKind.FunctionDeclaration &&
      kind !== enums.SyntaxKind.MethodDeclaration;
    const isDeclared = isWritten || this.isAnnotated(expression);
    if (!this.isOneOfSeveral) return { isDeclared };
    return {
      rows: values.filter((value) => signaturesOf(value.type).length > 0),
      isDeclared,
      hasUnseen: this.hasUnseen,
    };
  }

  private isAnnotated(expression: ts.Expression): boolean {
    const [declaration] = this.program.declarationsOf(
      this.program.checker.getSymbolAtLocation(expression),
    );
    return (
      declaration?.kind === this.program.enums.SyntaxKind.Parameter &&
      (declaration as ts.ParameterDeclaration).type !== undefined
    );
  }

  /** Nothing, where the text does not tell. */
  private valuesOf(node: ts.Expression): readonly Value[] {
    if (this.open.has(node)) return [];
    this.open.add(node);
    const values = this.evaluate(node);
    this.open.delete(node);
    return values;
  }

  private evaluate(node: ts.Expression): readonly Value[] {
    const { checker, enums } = this.program;
    const { SyntaxKind: Kind } = enums;
    const own: Value = { type: checker.getTypeAtLocation(node), anchor: node, keys: [] };
    switch (node.kind) {
      case Kind.ParenthesizedExpression:
      case Kind.AsExpression:
      case Kind.SatisfiesExpression:
      case Kind.NonNullExpression:
        return this.keepingType(own, this.valuesOf((node as ts.AsExpression).expression));
      case Kind.ConditionalExpression: {
        const { whenTrue, whenFalse } = node as ts.ConditionalExpression;
        this.isOneOfSeveral = true;
        return [...this.valuesOf(whenTrue), ...this.valuesOf(whenFalse)];
      }
      case Kind.ArrayLiteralExpression: {
        const elements = [...(node as ts.ArrayLiteralExpression).elements].flatMap((element) =>
          element.kind === Kind.SpreadElement
            ? this.valuesOf((element as ts.SpreadElement).expression).flatMap((list) =>
                this.listed(list),
              )
            : [this.valuesOf(element)],
        );
        return [{ ...own, elements }];
      }
      case Kind.PropertyAccessExpression: {
        const { expression, name } = node as ts.PropertyAccessExpression;
        return this.valuesOf(expression).flatMap((holder) => this.memberOf(holder, name.text));
      }
      case Kind.ElementAccessExpression:
        return this.valuesOf((node as ts.ElementAccessExpression).expression).flatMap((holder) => {
          const { value } = checker.getTypeAtLocation(
            (node as ts.ElementAccessExpression).argumentExpression,
          ) as { value?: string | number };
          if (value !== undefined) return this.memberOf(holder, String(value));
          this.isOneOfSeveral = true;
          return (holder.elements ?? this.propertiesOf(holder)).flat();
        });
      case Kind.CallExpression:
        return this.resultsOf(node as ts.CallExpression, own);
      case Kind.Identifier:
        return this.valuesOfSymbol(checker.getSymbolAtLocation(node), own);
      case Kind.ArrowFunction:
      case Kind.FunctionExpression:
        return [{ ...own, code: node, name: (node as ts.FunctionExpression).name?.text ?? '' }];
      default:
        return [own];
    }
  }

  private resultsOf(call: ts.CallExpression, own: Value): readonly Value[] {
    const { expression, name } = call.expression as Partial<ts.PropertyAccessExpression>;
    const [argument] = call.arguments;
    if (expression && name && KEEPS_ELEMENTS.has(name.text)) return this.valuesOf(expression);
    if (expression && name?.text === 'bind') {
      return this.keepingType(own, this.valuesOf(expression));
    }
    const method = expression?.getText() === 'Object' ? name?.text : undefined;
    if (!argument || (method !== 'entries' && method !== 'values')) return [own];

    return this.valuesOf(argument).map((holder) => {
      const members = this.propertiesOf(holder);
      return {
        ...own,
        elements:
          method === 'values'
            ? members
            : members.map((values) => [{ ...own, elements: [[], values] }]),
      };
    });
  }

  private valuesOfSymbol(symbol: ts.Symbol | undefined, own: Value): readonly Value[] {
    const { checker, enums } = this.program;
    const { SyntaxKind: Kind, SymbolFlags } = enums;
    const target =
      symbol && symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    const [declaration] = this.program.declarationsOf(target);
    if (declaration?.kind === Kind.ShorthandPropertyAssignment) {
      return this.valuesOfSymbol(checker.getShorthandAssignmentValueSymbol(declaration), own);
    }
    const values = declaration ? this.valuesOfDeclaration(declaration, own) : [own];
    // An anonymous function takes the name of the variable or the property that first holds it.
    const { name, initializer } = (declaration ?? {}) as Partial<ts.PropertyAssignment>;
    const isHolder =
      declaration?.kind !== Kind.Parameter &&
      declaration?.kind !== Kind.BindingElement &&
      !this.loopOf(declaration);
    // An assignment names no function, and that is what a class's field, a namespace's export or
    // `export const toDto = (…) satisfies Mapper` may be compiled to.
    const mayBeAssigned = ({ code }: Value): boolean =>
      code !== initializer ||
      declaration?.kind === Kind.PropertyDeclaration ||
      (declaration?.kind === Kind.VariableDeclaration &&
        declaration.parent.parent.parent.kind === Kind.ModuleBlock);
    return values.map((value) =>
      isHolder && (value.name === '' || !initializer)
        ? {
            ...value,
            name: (name as Partial<ts.Identifier> | undefined)?.text,
            mayLoseName: mayBeAssigned(value),
          }
        : value,
    );
  }

  private valuesOfDeclaration(declaration: ts.Node, own: Value): readonly Value[] {
    const { SyntaxKind: Kind } = this.program.enums;
    if (declaration.kind === Kind.Parameter) {
      return this.argumentsFor(declaration as ts.ParameterDeclaration, own);
    }
    if (declaration.kind === Kind.BindingElement) {
      const { parent, propertyName, name } = declaration as ts.BindingElement;
      const key =
        parent.kind === Kind.ArrayBindingPattern
          ? String([...parent.elements].findIndex(({ pos }) => pos === declaration.pos))
          : ((propertyName ?? name) as ts.Identifier).text;
      const whole = { ...own, type: this.program.checker.getTypeAtLocation(parent) };
      return this.valuesOfDeclaration(parent.parent, whole).flatMap((holder) =>
        holder === whole ? own : this.memberOf(holder, key),
      );
    }
    const loop = this.loopOf(declaration);
    if (loop) return this.elementsOf(loop.expression);
    const { initializer } = declaration as Partial<ts.VariableDeclaration>;
    return initializer ? this.keepingType(own, this.valuesOf(initializer)) : [own];
  }

  /** A single function has the type that it was declared with, and not that of its initializer. */
  private keepingType(own: Value, inner: readonly Value[]): readonly Value[] {
    const { checker, enums } = this.program;
    const [only, ...others] = inner;
    const isFunction = checker.getSignaturesOfType(own.type, enums.SignatureKind.Call).length > 0;
    if (!only || others.length > 0 || !isFunction) return inner;
    const { name, mayLoseName, code } = only;
    return [{ ...own, name, mayLoseName, code }];
  }

  private loopOf(declaration: ts.Node | undefined): ts.ForOfStatement | undefined {
    const { SyntaxKind: Kind } = this.program.enums;
    const statement =
      declaration?.kind === Kind.VariableDeclaration ? declaration.parent.parent : undefined;
    return statement?.kind === Kind.ForOfStatement ? (statement as ts.ForOfStatement) : undefined;
  }

  /** What a parameter is given by `test.each(table)(title, callback)` or by `table.forEach(callback)`. */
  private argumentsFor(parameter: ts.ParameterDeclaration, own: Value): readonly Value[] {
    const callback = parameter.parent;
    const position = [...callback.parameters].findIndex(({ pos }) => pos === parameter.pos);
    const callee = (callback.parent as Partial<ts.CallExpression>).arguments
      ? (callback.parent as ts.CallExpression).expression
      : undefined;
    const {
      name,
      expression,
      arguments: [table] = [],
    } = (callee ?? {}) as Partial<ts.PropertyAccessExpression> &
      Partial<Pick<ts.CallExpression, 'arguments'>>;
    if (expression && name && CALLS_WITH_EACH.has(name.text) && position === 0) {
      return this.elementsOf(expression);
    }

    const method = (expression as Partial<ts.PropertyAccessExpression> | undefined)?.name?.text;
    if (table && (method === 'each' || method === 'for')) {
      // `each` spreads a row that is a list over the parameters, and `for` does not.
      return this.elementsOf(table).flatMap((row) =>
        method === 'each' && row.elements
          ? (row.elements[position] ?? [])
          : position === 0
            ? row
            : [],
      );
    }
    // A generic function, or one that another has made, may have its types from a table that we cannot see.
    const { checker, enums } = this.program;
    const signatures = callee
      ? checker.getSignaturesOfType(checker.getTypeAtLocation(callee), enums.SignatureKind.Call)
      : [];
    const mayInfer = table ?? signatures.some((each) => each.getTypeParameters()?.length);
    if (parameter.type ?? !mayInfer) return [own];
    this.isOneOfSeveral = this.hasUnseen = true;
    return [];
  }

  private elementsOf(list: ts.Expression): Value[] {
    this.isOneOfSeveral = true;
    return this.valuesOf(list).flatMap((each) => this.listed(each).flat());
  }

  private listed({ elements }: Value): NonNullable<Value['elements']> {
    this.hasUnseen ||= !elements;
    return elements ?? [];
  }

  private propertiesOf(holder: Value): (readonly Value[])[] {
    return this.program.checker
      .getPropertiesOfType(holder.type)
      .map(({ name }) => this.memberOf(holder, name));
  }

  private memberOf(holder: Value, key: string): readonly Value[] {
    if (holder.elements) {
      this.isOneOfSeveral = true;
      return holder.elements[Number(key)] ?? [];
    }
    const { checker } = this.program;
    const symbol = checker.getPropertyOfType(holder.type, key);
    if (!symbol) return [];
    return this.valuesOfSymbol(symbol, {
      type: checker.getTypeOfSymbol(symbol),
      anchor: holder.anchor,
      keys: [...holder.keys, key],
    });
  }
}
