import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { versions } from '../../runtime/index.ts';

// The runtime repeats the number, since importing the manifest would ship all of it.
test("the runtime's version is the package's", () => {
  expect(versions.package).toBe(manifest.version);
});
