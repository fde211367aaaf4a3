import fc from "fast-check";
import { docsOf, stringList } from "../../src/emit/literals";
import { printModule } from "../../src/emit/print";
import { hostileText } from "../helpers/hostile-text";

// The printer keeps its own account of strings and comments, which text must not upset.
test("any strings and comments come out of the printer as they went in", () => {
  const marks = fc.string({ unit: fc.constantFrom(..."\\\"'`/*${}\n"), maxLength: 5 });
  const texts = fc.array(fc.oneof(hostileText, marks), { maxLength: 5 });
  fc.assert(
    fc.property(texts, (values) => {
      const code = printModule([
        { const: { name: "a", initializer: stringList(values), docs: docsOf(values[0]) } },
        { const: { name: "b", initializer: stringList(values), docs: docsOf(values[1]) } },
        "return [a, b];",
      ]);
      expect(new Function(code)()).toEqual([values, values]);
    }),
    { seed: 8, numRuns: 2000, examples: [[["\\", "/*"]]] },
  );
});
