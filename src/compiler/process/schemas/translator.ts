import type ts from 'typescript';
import type { Context } from '../context';
import type { Json } from './definitions';
import type { Fault, FaultFinder } from './faults';

/** What a schema is asked for. `detailed` is a type that will be filled. */
export type Subject = 'type' | 'detailed' | 'parameter' | 'result';

/** Where in the type a part is. */
export interface Place {
  readonly path: string;
  /** The annotation that it was written in, and the declaration that has it or infers it. */
  readonly node: ts.Node | undefined;
  readonly declaration: ts.Node | undefined;
  /** The part of that annotation which stands for this very place. */
  readonly written: ts.Node | undefined;
  /** Its type was inferred with `strictNullChecks` off, so that for the user `null` and `[]` give `any`. */
  readonly isWidened?: boolean;
}

/** What `Structures` needs of a translation, which it calls back for each property and element. */
export interface Translator {
  readonly context: Context;
  readonly subject: Subject;
  readonly isDetailed: boolean;
  readonly faults: FaultFinder;
  /** The files that export the project's classes in the type. */
  readonly modules: Set<string>;
  schemaOf(type: ts.Type, place: Place): Json | false;
  orUnreadable(read: () => Json | false): Json | false;
  refuse(place: Place, fault: Fault | undefined): void;
}
