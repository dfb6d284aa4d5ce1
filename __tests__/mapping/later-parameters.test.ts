import { gapsOf, mappingOf } from 'jest-dto-matchers';
import { failureOf } from '../support/failure';

type Post = { id: number; authorId: number; draft: string };
type Viewer = { id: number; isAdmin: boolean; name: string };

describe('a required one', () => {
  const toDto = (post: Post, viewer: Viewer, baseUrl: string) => ({
    url: `${baseUrl}/posts/${post.id}`,
    isMine: viewer.id === post.authorId,
    draft: viewer.id === post.authorId && !viewer.isAdmin ? post.draft : undefined,
  });

  test('is filled and mixed, but not judged', () => {
    expect(toDto).toMapEveryField({ thorough: true });
    expect(mappingOf(toDto)).toMatchObject({ url: ['id'], isMine: ['authorId'] });
  });

  test('does not hide a leak that it guards', () => {
    expect(gapsOf(toDto, { drops: ['draft'] })).toEqual({ 'not dropped': ['draft'] });
  });

  test('does not hide a dropped field of its name', () => {
    expect(gapsOf((post: Post, viewer: Viewer) => ({ ...post, id: viewer.id }))).toEqual({
      dropped: ['id'],
    });
  });

  test('is refused by toRoundTrip', () => {
    expect(failureOf(() => expect((post: Post, _: Viewer) => post).toRoundTrip())).toContain(
      'the mapper takes more than one argument',
    );
  });
});

describe('an optional one', () => {
  type Movie = { id: number };

  test('is given to see whether a property can be set', () => {
    expect((movie: Movie, media?: { url: string }) => ({ id: movie.id, media })).toMapEveryField();
    expect((movie: Movie, { wide = false } = {}) => ({
      id: movie.id,
      isWide: wide,
    })).toMapEveryField();
    expect(
      gapsOf((movie: Movie, _?: string) => ({ id: movie.id, media: null as string | null })),
    ).toEqual({
      'never set': ['media'],
    });
  });

  test('is otherwise left out', () => {
    const toDto = (post: Post, withDraft = false) => ({
      id: post.id,
      by: post.authorId,
      note: withDraft ? post.draft : 'none',
    });
    expect(toDto).toMapEveryField({ drops: ['draft'] });
  });
});

describe('one that cannot be made', () => {
  interface Signer {
    sign(text: string): string;
  }

  test('does no harm while it is unused', () => {
    expect((post: Post, _: Signer, __: () => void) => post).toMapEveryField();
  });

  test('is named with the arrow to write', () => {
    const toSigned = (post: Post, signer: Signer) => ({ ...post, draft: signer.sign(post.draft) });
    const toLabel = (post: Post, translate: (key: string) => string) => translate(post.draft);
    expect(failureOf(() => gapsOf(toSigned))).toContain(
      'the mapper uses its parameter signer, which cannot be made from its type. Give it in an arrow: (post: Post) => toSigned(post, signer)',
    );
    expect(failureOf(() => gapsOf(toLabel))).toContain('(post: Post) => toLabel(post, translate)');
  });
});
