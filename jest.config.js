module.exports = {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  modulePathIgnorePatterns: ["/\\.work/", "<rootDir>/test/toolchains/", "/fixtures/"],
  transformIgnorePatterns: ["/node_modules/", "/dist/"],
  transform: { "\\.ts$": ["@swc/jest", { jsc: { target: "es2022" } }] },
  testSequencer: "<rootDir>/test/helpers/sequencer.js",
  globalSetup: "<rootDir>/test/helpers/global-setup.js",
  globalTeardown: "<rootDir>/test/helpers/global-teardown.js",
  // Generous, because tests load whole schemas and run compilers. No test asserts on time.
  testTimeout: 600_000,
  maxWorkers: 2,
  workerIdleMemoryLimit: "1500MB",
};
