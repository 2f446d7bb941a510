import { defineConfig } from 'vitest/config';
import { SkipReporter } from './spec/support/skip-reporter.ts';

export default defineConfig({
  test: {
    include: ['spec/**/*.spec.{js,ts}'],
    reporters: ['default', new SkipReporter()],
    // By default a core is left free, which on a small machine is half of them.
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 180_000,
  },
});
