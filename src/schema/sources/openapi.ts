import { Misuse } from '../../errors/misuse';
import { quote } from '../../paths/print';
import { didYouMean } from '../../paths/spelling';
import { isObject } from '../../runtime/is-object';
import { References, resourceOf } from '../references';
import type { Keywords } from '../schema';
import { Watch } from '../watch';

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query'];

/** A part of a document, and the reference that leads to it. */
interface Spot {
  readonly reference: string;
  readonly value: Keywords;
}

/** The document with a `$ref` at its top, which makes it the schema of a component or a response. */
export function fromOpenApi(given: unknown, name: unknown, status?: number | string): object {
  const document = (isObject(given) ? given : {}) as Keywords;
  if (document.openapi === undefined && document.swagger === undefined) {
    throw new Misuse(
      'document must be a parsed OpenAPI document, with an openapi or a swagger version',
      {
        label: 'Document',
        value: given,
      },
    );
  }
  if (typeof name !== 'string') {
    throw new Misuse("name must be a component's name, or an operation such as 'GET /users/{id}'", {
      label: 'Name',
      value: name,
    });
  }

  const api = new Api(document);
  const components = api.components();
  const component = components.get(name);
  if (component && status !== undefined) {
    throw new Misuse(`${quote(name)} is a component, which has no status`);
  }
  if (component) return { ...document, $ref: component.reference };

  const operations = api.operations();
  const operation = operations.get(
    name.trim().replace(/^(\w+)\s+/, (_, method: string) => `${method.toUpperCase()} `),
  );
  if (operation) return { ...document, $ref: api.bodyOf(operation, name, status).reference };
  const hint = didYouMean(name, [...components.keys(), ...operations.keys()]);
  throw new Misuse(`the document has no schema or operation ${quote(name)}${hint}`);
}

class Api {
  private readonly root: Spot;
  private readonly references = new References(new Watch());

  constructor(document: Keywords) {
    this.root = { reference: '#', value: document };
  }

  components(): Map<string, Spot> {
    const shelf = step(step(this.root, 'components'), 'schemas') ?? step(this.root, 'definitions');
    return childrenOf(shelf);
  }

  operations(): Map<string, Spot> {
    const operations = new Map<string, Spot>();
    for (const [path, item] of childrenOf(step(this.root, 'paths'))) {
      for (const [method, operation] of childrenOf(this.follow(item, false))) {
        if (METHODS.includes(method)) operations.set(`${method.toUpperCase()} ${path}`, operation);
      }
    }
    return operations;
  }

  bodyOf(operation: Spot, name: string, status?: number | string): Spot {
    const responses = childrenOf(step(operation, 'responses'));
    const codes = [...responses.keys()];
    const asked = status?.toString();
    const wanted = asked
      ? [asked, `${asked.charAt(0)}XX`]
      : codes.filter((code) => code.startsWith('2'));
    const code = [...wanted, 'default'].find((each) => responses.has(each)) ?? '';
    const response = this.follow(responses.get(code), true);
    if (!response) {
      throw new Misuse(
        `${name} has no ${asked ?? '2xx'} response. It has: ${codes.join(', ') || 'none'}`,
      );
    }

    const media = [...childrenOf(step(response, 'content'))].filter(([, each]) =>
      step(each, 'schema'),
    );
    const [, medium = response] = media.find(([type]) => /[/+]json\b/.test(type)) ?? media[0] ?? [];
    const schema = step(medium, 'schema');
    if (schema) return schema;
    throw new Misuse(
      `the ${code} response of ${name} has no schema. Its statuses are: ${codes.join(', ')}`,
    );
  }

  /** @param isNeeded Whether a reference that leads out of the document is an error. */
  private follow(start: Spot | undefined, isNeeded: boolean): Spot | undefined {
    const resource = resourceOf(this.root.value);
    const met = new Set<string>();
    let spot = start;
    for (
      let reference;
      typeof (reference = spot?.value.$ref) === 'string' && !met.has(reference);
    ) {
      met.add(reference);
      const target = this.references[isNeeded ? 'resolve' : 'find'](reference, resource);
      spot = target && { reference, value: target.value as Keywords };
    }
    return spot;
  }
}

function step(parent: Spot | undefined, key: string): Spot | undefined {
  const value = parent?.value[key];
  if (!parent || !isObject(value)) return undefined;
  const escaped = encodeURIComponent(key.replaceAll('~', '~0').replaceAll('/', '~1'));
  return { reference: `${parent.reference}/${escaped}`, value: value as Keywords };
}

function childrenOf(parent: Spot | undefined): Map<string, Spot> {
  const children = Object.keys(parent?.value ?? {}).map((key) => [key, step(parent, key)] as const);
  return new Map(
    children.filter((child): child is readonly [string, Spot] => child[1] !== undefined),
  );
}
