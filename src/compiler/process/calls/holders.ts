// Finds the mappers in what `mappersIn` is given, from its type alone.
import type ts from 'typescript';
import { Misuse } from '../../../errors/misuse';
import type { Call, Member, MemberSignature } from '../../protocol';
import type { Program } from '../apis/compiler';
import { type Context, Unresolved, orProblem } from '../context';
import { isInLibrary } from '../schemas/annotations';
import { isClass } from '../schemas/classes';
import { isPublic } from '../schemas/members';
import { doesNotResolve } from '../schemas/unresolved';
import { isOfPlatform, nameOf } from '../schemas/wrappers';
import { cluesFrom } from '../clues/collect';
import type { GenericMappers } from './generics';
import { parametersOf } from './parameters';
import { readSignature } from './signature';

/** Enough for a class in a namespace of a module in an object. Constants that refer to each other would never end. */
const MOST_LEVELS = 5;

/** A value in the holder. */
interface Place {
  readonly keys: Member['keys'];
  /** An expression for it, which is valid where the holder stands. */
  readonly text: string;
  /** Where its code is. */
  readonly declarations: readonly ts.Node[];
}

export function readHolderCall(
  context: Context,
  call: ts.CallExpression,
  generics: GenericMappers,
): Pick<Call, 'readings' | 'members'> {
  const members = orProblem(context, () => {
    const [holder] = call.arguments;
    if (!holder) throw new Misuse('holder must be a module, a class or an object');
    return new HolderReader(context, holder, generics).read();
  });
  return 'problem' in members ? { readings: [members] } : { readings: [], members };
}

class HolderReader {
  private readonly program: Program;
  private readonly members: Member[] = [];

  constructor(
    private readonly context: Context,
    private readonly holder: ts.Expression,
    private readonly generics: GenericMappers,
  ) {
    this.program = context.program;
  }

  read(): Member[] {
    const { program, holder } = this;
    const type = program.checker.getTypeAtLocation(holder);
    if (program.isError(type)) {
      throw new Unresolved(`the holder's type ${doesNotResolve(program, holder)}`);
    }
    this.visitOwner(type, { keys: [], text: `(${holder.getText()})`, declarations: [] });
    return this.members;
  }

  private visitOwner(type: ts.Type, place: Place): void {
    const { checker, enums } = this.program;
    const isObject = type.flags & (enums.TypeFlags.Object | enums.TypeFlags.Intersection);
    if (!isObject || checker.isArrayLikeType(type) || place.keys.length === MOST_LEVELS) return;
    const constructors = checker.getSignaturesOfType(type, enums.SignatureKind.Construct);
    if (constructors.length > 0) {
      this.visitClass(type, constructors, place);
      return;
    }
    // What an instance holds are its dependencies, and no mappers of its own.
    const isInstance = isClass(this.program, type);
    for (const [inner, at, isOptional] of this.propertiesOf(type, place)) {
      this.addFunction(inner, at, { sort: 'function', isUncertain: isOptional });
      if (!isInstance) this.visitOwner(inner, at);
    }
  }

  private visitClass(type: ts.Type, constructors: readonly ts.Signature[], place: Place): void {
    const { program, members } = this;
    const { AbstractKeyword } = program.enums.SyntaxKind;
    const countBefore = members.length;
    const [instance = type] = constructors.map((each) =>
      program.checker.getReturnTypeOfSignature(each),
    );
    const className = nameOf(program, instance) ?? 'class';
    const declarations = program.declarationsOf(instance.getSymbol()) as ts.ClassDeclaration[];
    const isAbstract = declarations.some(({ modifiers }) =>
      modifiers?.some(({ kind }) => kind === AbstractKeyword),
    );
    const needsArguments = constructors.every((each) => {
      const [first] = parametersOf(program, each);
      return first && !first.isOptional;
    });

    for (const [inner, at, isOptional] of this.propertiesOf(type, place)) {
      this.addFunction(inner, at, { sort: 'function', isUncertain: isOptional });
    }
    const isGeneric = declarations.some(({ typeParameters }) => typeParameters);
    const needsInstance = isAbstract || needsArguments;
    const made = { ...place, text: `(new ${place.text}())` };
    for (const [inner, at] of this.propertiesOf(instance, made)) {
      if (!this.isSetByClass(inner, at)) continue;
      this.addFunction(inner, at, { sort: 'method', className, needsInstance }, isGeneric);
    }
    if (members.length > countBefore || isAbstract) return;

    const written = constructors.flatMap((each) => this.declarationOf(each) ?? []);
    if (written.some((each) => isInLibrary(each) || !isPublic(program, each))) return;
    const constructed = { ...place, text: `new ${place.text}`, declarations };
    this.add(constructors, constructed, { sort: 'constructor', className });
  }

  /** There is no instance yet to tell whether a field holds a function, so its declaration must. */
  private isSetByClass(type: ts.Type, { declarations }: Place): boolean {
    const { SyntaxKind: Kind, TypeFlags } = this.program.enums;
    const [field] = declarations as readonly ts.PropertyDeclaration[];
    if (type.flags & TypeFlags.Any) {
      // An untyped wrapper around an arrow, as in `toDto = memoize((row: Row) => …)`.
      const given = (field?.initializer as Partial<ts.CallExpression> | undefined)?.arguments;
      return given?.some(({ kind }) => kind === Kind.ArrowFunction) ?? false;
    }
    return field?.kind !== Kind.PropertyDeclaration || !field.questionToken || !!field.initializer;
  }

  /** The public properties that the project declares, each with its type, and whether it may be absent. */
  private *propertiesOf(type: ts.Type, owner: Place): Generator<[ts.Type, Place, boolean]> {
    const { program } = this;
    const { checker, enums } = program;
    const { SymbolFlags, SyntaxKind: Kind, TypeFlags } = enums;
    const signatureKinds = [Kind.PropertySignature, Kind.MethodSignature];
    const below = (key: string | null, declarations: readonly ts.Node[]): Place => ({
      keys: [...owner.keys, key],
      text: `${owner.text}[${JSON.stringify(key ?? '')}]`,
      declarations,
    });
    // An object that the project writes is its own, though its type may be a library's interface.
    const literals = (owner.declarations as readonly ts.VariableDeclaration[]).flatMap(
      ({ initializer }) => (initializer?.kind === Kind.ObjectLiteralExpression ? initializer : []),
    );

    for (const symbol of checker.getPropertiesOfType(type)) {
      const target = symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      const declarations = program.declarationsOf(target);
      const isOfLibrary = declarations.some(isInLibrary) || isOfPlatform(program, target);
      const isInjected = declarations.some(({ kind }) => kind === Kind.Parameter);
      const isNamed = !/^__[@#]/.test(String(symbol.escapedName));
      if (!isNamed || isInjected || (isOfLibrary && literals.length === 0)) continue;
      if (!declarations.every((each) => isPublic(program, each))) continue;
      const declared = checker.getTypeOfSymbol(symbol);
      const present = checker.getNonNullableType(declared);
      // A member of an interface has no code, so that is in the object which was given that type.
      const isSignature = declarations.every(({ kind }) => signatureKinds.includes(kind));
      const place = below(symbol.name, isSignature ? literals : declarations);
      yield [present, place, present !== declared];
    }
    for (const [key, value] of program.indexesOf(type)) {
      if (key.flags & TypeFlags.String) yield [value, below(null, literals), true];
    }
  }

  private addFunction(
    type: ts.Type,
    place: Place,
    facts: Omit<Member, 'keys' | 'signatures' | 'clues'>,
    isOfGenericClass = false,
  ): void {
    const { program, context } = this;
    const { checker, enums } = program;
    if (!(type.flags & enums.TypeFlags.Any)) {
      const signatures = checker.getSignaturesOfType(type, enums.SignatureKind.Call);
      this.add(signatures, place, facts, isOfGenericClass);
      return;
    }
    // If it turns out to be a function, its row says why it cannot be checked.
    const problem = orProblem(context, (): never => {
      const [declaration] = place.declarations;
      if (program.isError(type)) {
        throw new Unresolved(`the mapper's type ${doesNotResolve(program, declaration)}`);
      }
      throw new Misuse("the mapper's type is any. Give it a type, or leave its row out");
    });
    const signatures = [{ readings: [problem, problem] }];
    const isUncertain = facts.sort === 'function';
    this.members.push({ ...facts, keys: place.keys, isUncertain, signatures, clues: [] });
  }

  private add(
    all: readonly ts.Signature[],
    { keys, text, declarations }: Place,
    facts: Omit<Member, 'keys' | 'signatures' | 'clues'>,
    isOfGenericClass = false,
  ): void {
    const { context, program, holder } = this;
    const signatures = all.flatMap((signature, at): MemberSignature[] => {
      if (!this.isMapper(signature)) return [];
      const overload = all.length > 1 ? at + 1 : undefined;
      // A call with no arguments works out the type parameters, but cannot choose an overload.
      const isGeneric = isOfGenericClass || !!signature.getTypeParameters()?.length;
      const readings =
        isGeneric && !overload
          ? this.generics.later(holder, text)
          : readSignature(context, signature, { call: holder.parent });
      return [{ overload, readings }];
    });
    if (signatures.length === 0) return;
    const code = [...all.flatMap((each) => this.declarationOf(each) ?? []), ...declarations];
    this.members.push({ ...facts, keys, signatures, clues: cluesFrom(program, code) });
  }

  /** Whether it takes an argument and returns something. */
  private isMapper(signature: ts.Signature): boolean {
    const { checker, enums } = this.program;
    const { Never, Undefined, Void } = enums.TypeFlags;
    const returned = checker.getReturnTypeOfSignature(signature);
    const { flags } = checker.getAwaitedType(returned) ?? returned;
    const takesArgument = parametersOf(this.program, signature).length > 0;
    return takesArgument && !(flags & (Never | Undefined | Void));
  }

  private declarationOf(signature: ts.Signature): ts.Node | undefined {
    return this.program.declarationsOf(signature.getParameters()[0])[0]?.parent;
  }
}
