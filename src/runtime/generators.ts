export function isGeneratorFunction(fn: unknown): boolean {
  return Object.prototype.toString.call(fn).endsWith('GeneratorFunction]');
}

/** Goes by its methods, since a compiler's stand-in for a generator has no other mark. */
export function isGenerator(value: unknown): boolean {
  const methods = value as Record<string, unknown> | null | undefined;
  return ['throw', 'return', 'next'].every((name) => typeof methods?.[name] === 'function');
}
