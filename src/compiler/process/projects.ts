import { lstatSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { Misuse } from '../../errors/misuse';
import { foldersAbove } from '../cache';
import { entriesOf } from '../inputs';
import type { Compiler, Config, ProgramSetup } from './apis/compiler';
import { type Disk, TEST_FILE } from './disk';

const WITHOUT_TSCONFIG = {
  target: 'esnext',
  module: 'preserve',
  moduleResolution: 'bundler',
  jsx: 'preserve',
  strict: true,
};

/** Without `strictNullChecks` the checker forgets `null` and `undefined`. */
const ALWAYS = { strictNullChecks: true, noEmit: true, noResolve: false };

/** A config or its base cannot be read or parsed. Other complaints change no type. */
const isFatal = (code: number): boolean =>
  code < 2000 || [5012, 5014, 5083, 5092, 6053].includes(code);

interface Project extends Config {
  readonly file: string;
  readonly owned: ReadonlySet<string>;
}

export interface Setup extends ProgramSetup {
  readonly tsconfig: string | undefined;
  /** The roots that may have calls to read, and belong to this project. */
  readonly withCalls: readonly string[];
  readonly readsJavaScript: boolean;
  /** Whether the user's own compiler reads a file with `strictNullChecks` off. */
  readonly isLoose: (file: string) => boolean;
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
  setupFor(file: string): Setup {
    const { compiler, disk } = this;
    const project = this.projectOf(file);
    const top = dirname(project?.file ?? this.nearest(file, 'package.json') ?? file);
    // From TypeScript 6 on, no `@types` package is loaded unless it is asked for.
    const fallback = { ...WITHOUT_TSCONFIG, ...(compiler.major >= 6 && { types: ['*'] }) };
    const options = project?.options ?? compiler.parseOptions(fallback, top);
    const family = project ? this.familyOf(project.file) : [];
    const owned = project?.owned ?? [];
    const others = [...owned, ...testsBelow(top)].filter(
      (other) => disk.mayAsk(other) && this.isIn(project, other),
    );
    const withCalls = [...new Set([...others, file])];

    const isLoose = (source: string): boolean => {
      const { strict, strictNullChecks } =
        family.find((each) => each.owned.has(resolve(source)))?.options ?? options;
      return !(strictNullChecks ?? strict ?? compiler.major >= 6);
    };
    return {
      roots: [...new Set([...owned, ...withCalls])],
      options: { ...options, ...ALWAYS },
      references: project?.projectReferences ?? [],
      tsconfig: project?.file,
      withCalls,
      readsJavaScript: family.some((each) => each.options.allowJs ?? each.options.checkJs),
      isLoose,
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

/** A tsconfig often excludes the tests. These listings are no inputs: a test that is missed here asks for itself. */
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
