import { defineConfig } from 'vitest/config';

// These suites need programs from outside npm, so each has a command of its own.
const external = ['browser', 'cluster', 'interop', 'package'];

// Unit tests share their workers' modules, since loading those for each file would take a quarter of the time.
const project = (name, include, exclude = []) => ({
  test: {
    name,
    include,
    exclude,
    isolate: name !== 'unit',
    setupFiles: ['test/setup.ts'],
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});

export default defineConfig({
  test: {
    projects: [
      project(
        'unit',
        ['test/**/*.test.ts'],
        external.map((name) => `test/${name}/**`),
      ),
      ...external.map((name) => project(name, [`test/${name}/**/*.test.ts`])),
    ],
  },
});
