export type Eventual<Value> = Value | Promise<Value>;

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';
}

/** Goes on at once if it can, so that a synchronous callback makes a synchronous matcher. */
export function andThen<Value, Next>(
  value: Eventual<Value>,
  next: (value: Value) => Eventual<Next>,
): Eventual<Next> {
  return isThenable(value) ? value.then(next) : next(value);
}

/** Calls `fn` and passes on what it returns or throws, after waiting if it returns a promise. */
export function settle<Next>(
  fn: () => unknown,
  onResult: (result: unknown) => Next,
  onError: (error: unknown) => Next,
): Eventual<Next> {
  let result: unknown;
  try {
    result = fn();
    if (isThenable(result)) return settleLater(result, onResult, onError);
  } catch (error) {
    return onError(error);
  }
  return onResult(result);
}

/** Unlike `then`, an `await` leaves a frame in stacks, which marks where the user's callback begins. */
async function settleLater<Next>(
  pending: PromiseLike<unknown>,
  onResult: (result: unknown) => Next,
  onError: (error: unknown) => Next,
): Promise<Next> {
  let result: unknown;
  try {
    result = await pending;
  } catch (error) {
    return onError(error);
  }
  return onResult(result);
}
