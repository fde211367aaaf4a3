// `npm run test:fast`: each test file that is not called *.slow.test.ts, with no server or corpus.
// It should take about a minute on two cores, and reach every stage and target.
process.env.CODEGEN_TEST_FAST = "1";

module.exports = {
  ...require("../jest.config"),
  rootDir: "..",
  testPathIgnorePatterns: ["/node_modules/", "\\.slow\\.test\\.ts$"],
};
