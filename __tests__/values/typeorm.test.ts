import { DataSource, EntitySchema } from 'typeorm';
import { findingsOf, kindsOf } from '../support/failure';

const id = { type: Number, primary: true };

describe.each([
  ['with classes', class Author {}, class Post {}],
  ['without classes', undefined, undefined],
])('lazy relations %s', (_, Author, Post) => {
  const authors = new EntitySchema({
    name: 'Author',
    target: Author,
    columns: { id, name: { type: String } },
    relations: {
      posts: { type: 'one-to-many', target: 'Post', inverseSide: 'author', lazy: true },
    },
  });
  const posts = new EntitySchema({
    name: 'Post',
    target: Post,
    columns: { id },
    relations: { author: { type: 'many-to-one', target: 'Author', lazy: true } },
  });
  const source = new DataSource({ type: 'sqljs', entities: [authors, posts], synchronize: true });
  const load = (key, relations?) =>
    source.manager.findOne(posts, { where: { id: key }, relations });
  let logQuery;

  beforeAll(async () => {
    await source.initialize();
    await source.query("insert into author values (1, '')");
    await source.query('insert into post values (1, 1), (2, null)');
    logQuery = jest.spyOn(source.logger, 'logQuery');
  }, 60_000);
  afterAll(() => source.destroy());

  test('are not loaded by a check, which changes nothing', async () => {
    const post = await load(1);
    logQuery.mockClear();
    for (let time = 0; time < 2; time++) {
      // Without a class, nothing that a walk lists gives the relation away.
      expect(kindsOf(post)).toEqual(Post ? { author: 'missing' } : {});
      expect(kindsOf(post, { schema: { required: ['author'] } })).toEqual({ author: 'missing' });
      expect(findingsOf(() => expect(post).toHavePropertiesSet(['author.name']))).toEqual([
        '+ author: not loaded',
      ]);
      await new Promise((resolve) => setTimeout(resolve, 5));
    }
    expect(Object.keys(post)).toEqual(['id']);
    expect(logQuery).not.toHaveBeenCalled();
    await post.author;
    expect(logQuery).toHaveBeenCalled();
  });

  test('are reported under their own names once loaded, either way', async () => {
    const awaited = await load(1);
    await awaited.author;
    for (const post of [awaited, await load(1, { author: true })]) {
      expect(kindsOf(post, { except: ['author.posts'] })).toEqual({ 'author.name': 'blank' });
      expect(post).toHavePropertiesSet(['author.id']);
    }
  });

  test('are null where there is no row', async () => {
    const post = await load(2);
    await post.author;
    expect(kindsOf(post)).toEqual({ author: 'null' });
  });
});
