// The checker keeps no trace of `type UserId = string`, so such names are read from the annotations.
import type ts from 'typescript';
import { TYPE_NAMES } from '../../../schema/type-facts';
import type { Program } from '../apis/compiler';
import { declarationsOfName, nameIn } from './annotations';
import type { Json } from './definitions';
import { nameOf } from './wrappers';

/** An annotation, and what it stands for once brackets, unions and aliases are taken off, layer by layer. */
function layersOf(program: Program, annotation: ts.Node | undefined): ts.Node[] {
  const { SyntaxKind: Kind } = program.enums;
  const wrappers = [
    Kind.ParenthesizedType,
    Kind.TypeOperator,
    Kind.OptionalType,
    Kind.NamedTupleMember,
  ];
  const layers = new Set(annotation && [annotation]);
  for (const node of layers) {
    if (node.kind === Kind.UnionType) {
      for (const member of (node as ts.UnionTypeNode).types) layers.add(member);
    }
    if (wrappers.includes(node.kind)) layers.add((node as ts.ParenthesizedTypeNode).type);
    for (const each of declarationsOfName(program, nameIn(program, node))) {
      if (each.kind === Kind.TypeAliasDeclaration) {
        layers.add((each as ts.TypeAliasDeclaration).type);
      }
    }
  }
  return [...layers];
}

/** The names by which an annotation refers to this type, with or without `null`. */
export function writtenNamesOf(
  program: Program,
  type: ts.Type,
  annotation: ts.Node | undefined,
): string[] {
  const { checker, enums } = program;
  return layersOf(program, annotation).flatMap((node) => {
    const name = nameIn(program, node);
    if (!name || checker.getNonNullableType(checker.getTypeAtLocation(node)) !== type) return [];
    const declarations = declarationsOfName(program, name).filter(
      ({ kind }) => kind !== enums.SyntaxKind.TypeParameter,
    );
    return declarations.flatMap(
      (each) => (each as Partial<ts.TypeAliasDeclaration>).name?.text ?? [],
    );
  });
}

/**
 * The annotation of a collection's elements.
 * @param position Which type argument or tuple position it is. -1 is the last.
 */
export function elementAnnotation(
  program: Program,
  annotation: ts.Node | undefined,
  position: number,
): ts.Node | undefined {
  const partsOf = (node: ts.Node): readonly ts.Node[] => {
    const {
      elementType,
      elements,
      typeArguments = [],
    } = node as Partial<ts.ArrayTypeNode> &
      Partial<Pick<ts.TupleTypeNode, 'elements'> & Pick<ts.TypeReferenceNode, 'typeArguments'>>;
    return elementType ? [elementType] : [...(elements ?? typeArguments)];
  };
  return layersOf(program, annotation)
    .map((node) => partsOf(node).at(position))
    .find(Boolean);
}

/** The names that the checker knows for an object type, and for each part of an intersection. */
export function ownNamesOf(program: Program, type: ts.Type): string[] {
  const parts = type.flags & program.enums.TypeFlags.Intersection ? program.membersOf(type) : [];
  const names = [...parts, type].map((each) => nameOf(program, each));
  return [...new Set([...names, program.aliasOf(type)?.name])].filter((name) => name !== undefined);
}

/** Wraps a schema, which other places may share, in one that has names. `null` stays outside. */
export function withNames(schema: Json, names: readonly string[]): Json {
  const branches = (schema.anyOf ?? []) as Json[];
  const others = branches.filter(({ type }) => type !== 'null');
  if (others.length === branches.length) return { allOf: [schema], [TYPE_NAMES]: names };
  return { anyOf: [withNames({ anyOf: others }, names), { type: 'null' }] };
}
