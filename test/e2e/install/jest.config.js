// `npm run test:install`. Apart from `npm test`, because it needs the registry and rebuilds dist/.
module.exports = {
  ...require("../../../jest.config"),
  rootDir: "../../..",
  testMatch: ["**/*.install.ts"],
  testTimeout: 1_200_000,
};
