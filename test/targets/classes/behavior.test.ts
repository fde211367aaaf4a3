import { cpSync } from "node:fs";
import { join } from "node:path";
import { generate, write } from "../../../src";
import { createDatabase } from "../../helpers/databases";
import { repository } from "../../helpers/folders";
import { describePrograms } from "./programs";

const example = (name) => join(repository, "schemas", name);
const fromExample = (name, options?) => (project) =>
  project.generate({ source: { yaml: example(`${name}.yaml`) }, ...options });
const shop = { yaml: [example("shop.yaml"), join(__dirname, "fixtures/more-relations.yaml")] };

describePrograms({
  relations: (project) => project.generate({ source: shop }),
  graphs: (project) => project.generate({ source: shop }),
  polymorphic: fromExample("polymorphic"),
  associations: fromExample("associations"),
  mixins: fromExample("mixins"),
  "declared-relations": fromExample("declared-relations", { infer: { relations: true } }),

  inheritance: async (project) => {
    const { files } = await generate({
      source: { yaml: example("inheritance.yaml") },
      target: "sql",
    });
    const { url } = await createDatabase("postgres", files[0].content);
    await fromExample("inheritance")(project);
    return { env: { DATABASE_URL: url } };
  },

  "custom-types": (project) => {
    cpSync(example("custom-types"), project.folder, { recursive: true });
    return project.generate({ source: { yaml: "schema.yaml" } });
  },

  "own-code": async (project) => {
    cpSync(example("own-code"), project.folder, { recursive: true });
    const regenerate = async () => {
      const { files } = await generate({ source: { yaml: "schema.yaml" }, cwd: project.folder });
      await write(files, join(project.folder, "generated"));
    };
    await regenerate();
    const greet = "{\n  greet() { return `Hello, ${this.name}`; }\n}";
    const edited = project.read("customer.ts").replace("{}", greet);
    const schema = project.read("schema.yaml").replace(/^( +)name: .*/m, "$&\n$1city: text");
    project.write({ "customer.ts": edited, "schema.yaml": schema });
    await regenerate();
    expect(project.read("customer.ts")).toBe(edited);
  },
});
