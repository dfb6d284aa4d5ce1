// Neither API can fill in a type parameter. But the checker does it for a call with no arguments: it
// takes the default, or else the constraint. So such a call is written into the text for each generic
// mapper, and the project is read once more.
import { resolve } from 'node:path';
import type ts from 'typescript';
import type { Reading } from '../../protocol';
import { loadCompiler } from '../apis/load';
import type { Context } from '../context';
import type { Disk } from '../disk';
import type { Setup } from '../projects';
import { readSignature } from './signature';

const MARK = 'jest-dto-matchers generic ';

interface Pending {
  readonly file: string;
  readonly start: number;
  readonly end: number;
  readonly text: string;
  readonly readings: Reading[];
}

export class GenericMappers {
  private readonly pending: Pending[] = [];

  constructor(private readonly disk: Disk) {}

  /**
   * Gives a list that holds the mapper's readings once `read` is done.
   * @param text An expression for the mapper that is valid where the anchor stands.
   */
  later(anchor: ts.Expression, text: string): Reading[] {
    const problem =
      "the mapper's type parameters cannot be worked out. Give them, as in expect(toDto<Row>)";
    const readings = [{ problem }, { problem }];
    this.pending.push({
      file: resolve(anchor.getSourceFile().fileName),
      start: anchor.getStart(),
      end: anchor.end,
      text,
      readings,
    });
    return readings;
  }

  async read(asker: string, setup: Setup): Promise<void> {
    const files = new Set(this.pending.map(({ file }) => file));
    if (files.size === 0) return;
    for (const file of files) this.disk.overlays.set(file, this.withCalls(file));

    const compiler = await loadCompiler(asker, this.disk);
    try {
      const context = { program: compiler.open(setup), setup };
      for (const file of files) {
        context.program.sourceFile(file)?.forEachChild((node) => {
          this.visit(context, node);
        });
      }
    } finally {
      compiler.close();
    }
  }

  /** Turns each `mapper` into `(['mark 0', (mapper)()], mapper)`. */
  private withCalls(file: string): string {
    const insertions = this.pending.flatMap(({ start, end, text, ...each }, index) =>
      each.file === file
        ? [[start, `(['${MARK}${index}', ${text}()], `] as const, [end, ')'] as const]
        : [],
    );
    return insertions
      .sort(([a], [b]) => b - a)
      .reduce(
        (text, [at, more]) => text.slice(0, at) + more + text.slice(at),
        this.disk.read(file) ?? '',
      );
  }

  private visit(context: Context, node: ts.Node): void {
    const { checker, enums } = context.program;
    const isList = node.kind === enums.SyntaxKind.ArrayLiteralExpression;
    const [mark, call] = isList ? (node as ts.ArrayLiteralExpression).elements : [];
    const { text = '' } = (mark ?? {}) as Partial<ts.StringLiteral>;
    const pending = text.startsWith(MARK)
      ? this.pending[Number(text.slice(MARK.length))]
      : undefined;
    const signature = pending && checker.getResolvedSignature(call as ts.CallExpression);
    if (signature) {
      const { expression } = call as ts.CallExpression;
      pending.readings.splice(
        0,
        2,
        ...readSignature(context, signature, { call: node, expression }),
      );
    } else {
      node.forEachChild((child) => {
        this.visit(context, child);
      });
    }
  }
}
