// `npm run test:vscode` needs code-server, so it is kept out of `npm test`.
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['spec/editors/code-server/*.e2e.ts'],
    testTimeout: 120_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 40_000, interval: 200 } },
  },
});
