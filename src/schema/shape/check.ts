import type { Check } from '../../defaults/rules';
import type { Patterns } from '../../paths/patterns';
import { declaresNothing, readAllSchemas } from '../read-schema';
import type { Schema } from '../schema';
import { detailedFormOf } from '../type-facts';
import { Expectations } from './forms';
import { ShapeJudge } from './judge';

export interface ShapeRequest extends Pick<Check, 'reader' | 'rules'> {
  readonly root: object;
  readonly patterns: Patterns | undefined;
  readonly isJson: boolean;
}

const declaresContents = ({
  properties,
  required,
  patterns,
  positions,
  otherItems,
  otherProperties,
}: Schema): boolean =>
  properties.size + required.length + patterns.length + positions.length > 0 ||
  (otherItems ?? otherProperties) !== undefined;

/** The body of `toHaveShape`. */
export function checkShape(
  source: object,
  request: ShapeRequest,
): Pick<ShapeJudge, 'findings' | 'lookedAt' | 'hasExcepted'> {
  const schemas = readAllSchemas(detailedFormOf(source));
  const [root] = schemas;
  if (!schemas.some(declaresContents)) throw declaresNothing(root);
  const judge = new ShapeJudge(request);
  judge.judge(request.root, new Expectations(request.isJson).of([root]), request.patterns);
  return judge;
}
