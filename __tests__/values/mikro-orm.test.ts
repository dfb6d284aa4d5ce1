import { Collection, EntitySchema, MikroORM, ref } from '@mikro-orm/libsql';
import { findDefaults, isDefault } from 'jest-dto-matchers';
import { findingsOf, kindsOf, misuseOf } from '../support/failure';

class Author {
  books = new Collection(this);
}
class Book {}
class Tag {}

const id = { type: 'number', primary: true };
const entities = [
  new EntitySchema({ class: Tag, properties: { id, name: { type: 'string' } } }),
  new EntitySchema({
    class: Author,
    properties: {
      id,
      name: { type: 'string' },
      books: { kind: '1:m', entity: () => Book, mappedBy: 'author' },
    },
  }),
  new EntitySchema({
    class: Book,
    properties: {
      id,
      title: { type: 'string' },
      blurb: { type: 'string', lazy: true, ref: true },
      author: { kind: 'm:1', entity: () => Author, ref: true, inversedBy: 'books' },
      tag: { kind: 'm:1', entity: () => Tag },
    },
  }),
];

let orm;
const queries = [];
const load = (entity, key, ...populate) => orm.em.fork().findOneOrFail(entity, key, { populate });

beforeAll(async () => {
  const logging = { debug: ['query'], logger: (line) => queries.push(line) };
  orm = await MikroORM.init({ entities, dbName: ':memory:', ...logging });
  await orm.schema.createSchema();
  const em = orm.em.fork();
  const tag = em.create(Tag, { id: 1, name: 'x' });
  const author = ref(em.create(Author, { id: 1, name: '' }));
  em.create(Author, { id: 2, name: 'Bea' });
  em.create(Book, { id: 1, title: 'One', blurb: 'Good', author, tag });
  em.create(Book, { id: 2, title: '', blurb: '', author, tag });
  await em.flush();
}, 60_000);
afterAll(() => orm.close());

test('a full entity has no defaults, loaded or new', async () => {
  expect(await load(Tag, 1)).toHaveNoDefaults();
  expect(await load(Tag, 1)).toHavePropertiesSet({ id: true, name: true });
  expect(Object.assign(new Tag(), { id: 2, name: 'y' })).toHaveNoDefaults();
});

test('a collection is a list, and an entity that a reference leads back to is reported once', async () => {
  const author = await load(Author, 1, 'books.tag', 'books.blurb');
  expect(kindsOf(author)).toEqual({
    name: 'blank',
    'books[1].title': 'blank',
    'books[1].blurb': 'blank',
  });
  expect(author).toHavePropertiesSet(['books[0].title', 'books[*].id', 'books[*].tag.name']);
  expect(findingsOf(() => expect(author).toHavePropertiesSet(['books[*].title']))).toEqual([
    '+ books[1].title: ""',
  ]);
});

test('an empty collection is empty', async () => {
  expect(kindsOf(await load(Author, 2, 'books'))).toEqual({ books: 'empty' });
});

test('a reference is its entity', async () => {
  const book = await load(Book, 1, 'author', 'tag', 'blurb');
  expect(kindsOf(book)).toEqual({ 'author.name': 'blank', 'author.books': 'missing' });
  expect(kindsOf(book.author, { depth: 1 })).toEqual({ name: 'blank', books: 'missing' });
  expect(book).toHavePropertiesSet(['author', 'author.id', 'blurb']);
});

test('what is not loaded is reported as such, and stays so', async () => {
  const book = await load(Book, 1);
  const author = await load(Author, 2);
  queries.length = 0;
  expect(findingsOf(() => expect(book).toHaveNoDefaults()).sort()).toEqual([
    '+ author: not loaded',
    '+ blurb: not loaded',
    '+ tag: not loaded',
  ]);
  const paths = ['author.id', 'author.name', 'tag.id'];
  expect(findingsOf(() => expect(book).toHavePropertiesSet(paths))).toEqual([
    '+ author: not loaded',
  ]);
  expect(findingsOf(() => expect(author).toHavePropertiesSet(['books[*].id']))).toEqual([
    '+ books: not loaded',
  ]);
  expect(findDefaults(author)).toEqual([{ path: 'books', kind: 'missing', value: undefined }]);
  expect(isDefault(author.books)).toBe(true);
  expect(misuseOf(book.author, (it) => it.toHaveNoDefaults())).toBe('received value is not loaded');
  await new Promise(setImmediate);
  expect(queries).toEqual([]);
});
