import { readFileSync } from "node:fs";
import { join } from "node:path";
import { repository } from "../../helpers/folders";
import { MikroProject, versions } from "./mikro-project";

/** By helper: its export, and the member of a schema's metadata or of an event that is taken away. */
const helpers = {
  "server-columns": ["keepColumns", "properties"],
  "shared-columns": ["shareColumns", "class"],
  "sibling-columns": ["fillSiblingNames", "payload"],
  "unused-enums": ["keepEnums", "properties"],
  "view-definition": ["defineView", "tableName"],
};

test.each(versions)(
  "each helper throws where MikroORM %s lacks what it patches",
  async (version) => {
    const files = [...Object.keys(helpers), "extension", "internals", "orm-model", "version"].map(
      (name) => [
        `${name}.ts`,
        readFileSync(join(repository, "templates/mikro-orm", `${name}.ts`), "utf8").replace(
          /\.\/(extension|internals|orm-model|version)/g,
          "$&.js",
        ),
      ],
    );
    const project = new MikroProject(version).write(Object.fromEntries(files));
    await project.compile();
    const { installed, messages } = await project.run(
      `const { EntitySchema, Utils } = await import("@mikro-orm/core");
    const messages = {};
    for (const [file, [name, member]] of Object.entries(input)) {
      const { meta } = new EntitySchema({ class: class Note {}, tableName: "note" });
      delete meta[member];
      // Some members are getters of the class.
      Object.defineProperty(meta, member, { value: undefined });
      try {
        (await load(file + ".js"))[name]({ meta, changeSet: {} }, []);
      } catch (error) {
        messages[file] = error.message;
      }
    }
    return { messages, installed: Utils.getORMVersion() };`,
      helpers,
    );
    for (const [file, [, member]] of Object.entries(helpers)) {
      // Version 6 leaves views alone, so nothing is patched there.
      if (file === "view-definition" && version === 6) continue;
      const [found, tested] = messages[file].split("They were tested with");
      expect(found).toContain(`"${member}", which MikroORM ${installed} does not have`);
      expect(tested).toContain(installed.replace(/\.\d+$/, ""));
    }
  },
);
