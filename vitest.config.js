import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['spec/**/*.spec.{js,ts}'], testTimeout: 60_000, hookTimeout: 180_000 },
});
