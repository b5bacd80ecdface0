// With SYMSCOPE_NO_SKIPS=1, a test that skips for want of a tool fails the run.

const noSkips = {
  onTestRunEnd(modules) {
    const skipped = modules.flatMap((module) => [...module.children.allTests('skipped')]);
    for (const { module, fullName } of skipped) {
      console.error(`error: skipped: ${module.relativeModuleId} > ${fullName}`);
      process.exitCode = 1;
    }
  },
};

/** Part of Vitest's `test` options. */
export const SKIP_POLICY =
  process.env.SYMSCOPE_NO_SKIPS === '1' ? { reporters: ['default', noSkips] } : {};
