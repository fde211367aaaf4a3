const Sequencer = require("@jest/test-sequencer").default;

const isLong = ({ path }) => /laws[\\/](corpus|scripts)\.slow/.test(path);

/** Without past timings Jest goes by a file's size, and would leave these small, long ones for last. */
module.exports = class extends Sequencer {
  sort(tests) {
    return super.sort(tests).toSorted((a, b) => isLong(b) - isLong(a));
  }
};
