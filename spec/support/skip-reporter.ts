import type { Reporter, TestModule } from 'vitest/node';

/** Ends a run with what to install for its skipped tests. With ANSELME_NO_SKIPS set, any skip fails the run. */
export class SkipReporter implements Reporter {
  onTestRunEnd(modules: readonly TestModule[]) {
    const skipped = modules.flatMap(({ children }) => [...children.allTests('skipped')]);
    if (process.env.ANSELME_NO_SKIPS && skipped.length > 0) {
      for (const test of skipped) console.error(`Skipped: ${test.module.relativeModuleId} > ${test.fullName}`);
      console.error('The run fails, because ANSELME_NO_SKIPS is set.');
      process.exitCode = 1;
    }

    const missing = skipped.flatMap((test) => test.meta().missingPackage ?? []);
    if (missing.length === 0) return;
    const tests = missing.length === 1 ? 'test' : `${missing.length} tests`;
    const packages = new Intl.ListFormat('en-GB').format([...new Set(missing)].sort());
    console.log(`To run the ${tests} skipped for a missing program, install ${packages}.`);
  }
}
