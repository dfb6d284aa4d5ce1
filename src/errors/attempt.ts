/** The result, or nothing if it throws, for where the reason makes no difference. */
export function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
