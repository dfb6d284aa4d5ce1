import { lstatSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type ts from 'typescript';
import { Misuse } from '../../errors/misuse';
import { foldersAbove } from '../cache';
import { entriesOf } from '../inputs';
import type { Compiler, Config } from './compiler';
import type { Disk } from './disk';

const WITHOUT_TSCONFIG = {
  target: 'esnext',
  module: 'preserve',
  moduleResolution: 'bundler',
  jsx: 'preserve',
  strict: true,
};

/** Without `strictNullChecks` the checker forgets `null` and `undefined`. */
const ALWAYS = { strictNullChecks: true, noEmit: true, noResolve: false };

const TEST_FILE = /[.-](?:test|spec)\.\w+$|[\\/](?:__tests__|tests?)[\\/]/;

/** A config or its base cannot be read or parsed. Other complaints change no type. */
const isFatal = (code: number): boolean =>
  code < 2000 || [5012, 5014, 5083, 5092, 6053].includes(code);

interface Project extends Config {
  readonly file: string;
  readonly owned: ReadonlySet<string>;
}

interface Setup {
  readonly options: ts.CompilerOptions;
  /** All the roots, and those among them that have calls to read and belong to this project. */
  readonly roots: { readonly all: readonly string[]; readonly calling: readonly string[] };
}

/** Finds the tsconfig whose options apply to a file. */
export class Projects {
  private readonly known = new Map<string, Project>();

  constructor(
    private readonly compiler: Compiler,
    private readonly disk: Disk,
    private readonly override: string | undefined,
  ) {}

  /** All the project's files are roots, since any may declare a global type or add to a module's. */
  programFor(file: string): Setup {
    const project = this.projectOf(file);
    const top = project?.file ?? this.nearest(file, 'package.json') ?? file;
    const options = project?.options ?? this.compiler.parseOptions(WITHOUT_TSCONFIG, dirname(top));
    const owned = project?.owned ?? [];
    const others = [...owned, ...testsBelow(dirname(top))].filter(
      (other) => this.disk.isCalling(other) && this.isIn(project, other),
    );
    const calling = [...new Set([...others, file])];
    return {
      options: { ...options, ...ALWAYS },
      roots: { all: [...new Set([...owned, ...calling])], calling },
    };
  }

  private isIn(project: Project | undefined, file: string): boolean {
    try {
      return this.projectOf(file) === project;
    } catch {
      return false; // Its own test will be told what is wrong with its config.
    }
  }

  private projectOf(file: string): Project | undefined {
    if (this.override) return this.load(this.override);
    let nearest: Project[] | undefined;
    for (const config of foldersAbove(file).map((folder) => join(folder, 'tsconfig.json'))) {
      const family = this.disk.isFile(config) ? this.familyOf(config) : undefined;
      const owner = family?.find(({ owned }) => owned.has(file));
      if (owner) return owner;
      nearest ??= family;
    }
    // A solution-style config has no files, and leaves its options to the projects that it lists.
    const [first, ...listed] = nearest ?? [];
    return first?.owned.size === 0
      ? (listed.sort((a, b) => b.owned.size - a.owned.size)[0] ?? first)
      : first;
  }

  /** A project and those that it refers to, at any remove. */
  private familyOf(config: string): Project[] {
    const family = new Set([this.load(config)]);
    for (const { projectReferences = [] } of family) {
      for (const { path } of projectReferences) {
        const file = path.endsWith('.json') ? path : join(path, 'tsconfig.json');
        if (this.disk.isFile(file)) family.add(this.load(resolve(file)));
      }
    }
    return [...family];
  }

  private load(file: string): Project {
    const known = this.known.get(file);
    if (known) return known;
    if (!this.disk.isFile(file)) throw new Misuse(`the tsconfig ${file} is not there`);
    const config = this.compiler.parseConfig(file);
    const fault = config.errors.find(({ code }) => isFatal(code));
    if (fault) throw new Misuse(`the tsconfig ${file} cannot be read: ${fault.text}`);
    const project = {
      ...config,
      file,
      owned: new Set(config.fileNames.map((name) => resolve(name))),
    };
    this.known.set(file, project);
    return project;
  }

  private nearest(file: string, name: string): string | undefined {
    return foldersAbove(file)
      .map((folder) => join(folder, name))
      .find((each) => this.disk.isFile(each));
  }
}

/** A config often excludes tests. One that this misses is read on its own, so no look here is noted. */
function testsBelow(folder: string): string[] {
  const { files, directories } = entriesOf(folder);
  return [
    ...files.map((name) => join(folder, name)).filter((file) => TEST_FILE.test(file)),
    ...directories
      .filter(
        (name) => name !== 'node_modules' && !name.startsWith('.') && !isLink(join(folder, name)),
      )
      .flatMap((name) => testsBelow(join(folder, name))),
  ];
}

const isLink = (file: string): boolean => lstatSync(file).isSymbolicLink();
