// node mikro-orm-generator.mjs <url> <folder>
import { EntityGenerator } from "@mikro-orm/entity-generator";
import { MikroORM } from "@mikro-orm/postgresql";

const [clientUrl, path] = process.argv.slice(2);
const orm = await MikroORM.init({
  clientUrl,
  discovery: { warnWhenNoEntities: false },
  extensions: [EntityGenerator],
});
await orm.entityGenerator.generate({ save: true, path });
await orm.close();
