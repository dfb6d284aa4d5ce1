import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import events from '@octokit/webhooks-examples' with { type: 'json' };
import { race } from './measure.js';

const COMMON = ['sender.login', 'repository.owner.avatar_url', 'repository.full_name'];

/** 200 distinct pairs of an event and a path, over as many of the payload types as have the path. */
const pairs = COMMON.flatMap((path) => events.map((event) => ({ event, path })))
  .concat(
    ['sender.id', 'repository.license.key'].flatMap((path) =>
      events.map((event) => ({ event, path })),
    ),
  )
  .filter(({ event, path }) => event.examples.every((example) => path.split('.')[0] in example))
  .slice(0, 200);

/** Times `tsc` on one file of typed assertions, and on the same with `toHaveProperty`. */
export function timeTypeCheck(folder) {
  if (pairs.length !== 200) throw new Error(`Found ${pairs.length} assertions, not 200`);
  const task = (name, imports, call) => {
    const file = join(folder, `${name}.ts`);
    const assertions = pairs.map(
      ({ event, path }) => `expect(events.${event.name}).${call(path)};`,
    );
    const head =
      "import type { EventPayloadMap } from '@octokit/webhooks-types';\ndeclare const events: EventPayloadMap;";
    writeFileSync(file, [imports, head, ...assertions].join('\n'));
    const flags =
      '--ignoreConfig --noEmit --strict --skipLibCheck --module node16 --types jest'.split(' ');
    return () =>
      execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags, file], {
        stdio: 'inherit',
      });
  };
  return race(
    {
      ours: task(
        'typed',
        "import 'jest-dto-matchers/setup';",
        (path) => `toHavePropertiesSet(['${path}'])`,
      ),
      plain: task('plain', '', (path) => `toHaveProperty('${path}')`),
    },
    { rounds: 9, warmUp: 1 },
  );
}
