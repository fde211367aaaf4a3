import { generate } from "../../src";
import { classNames, fieldNames, generateYaml, relationLines } from "../helpers/models";

const id = { type: "integer", primaryKey: true };
const fromTables = (tables, options = {}) =>
  generate({ source: { schema: { tables } }, format: false, ...options });

test.each(
  Object.entries({
    ...{ order_items: "OrderItem", ORDER_STATUSES: "OrderStatus", people: "Person" },
    ...{ addresses: "Address", address: "Address", status: "Status", categories: "Category" },
    ...{ analyses: "Analysis", news: "News", metadata: "Metadata", movies: "Movie" },
    ...{ campus: "Campus", user_aliases: "UserAlias", "Order Details": "OrderDetail" },
    ...{ sms: "Sms", analytics: "Analytics", topics: "Topic", databases: "Database" },
    ...{ indexes: "Index", quizzes: "Quiz", warehouses: "Warehouse", taxes: "Tax" },
    ...{ licenses: "License", responses: "Response", shelves: "Shelf", größen: "Größen" },
  }),
)("the table %s gives the class %s", async (table, className) => {
  const { model } = await fromTables({ [table]: { columns: { id } } });
  expect(classNames(model)).toEqual([className]);
});

const shop = `
tables:
  addresses: { columns: { id: { type: integer, primaryKey: true } } }
  artist: { columns: { artist_id: { type: integer, primaryKey: true } } }
  users:
    columns:
      id: { type: integer, primaryKey: true }
      parent_id: { references: users.id, nullable: true }
      reports_to: { references: users.id, nullable: true }
  follows:
    columns: { follower_id: { references: users.id }, followee_id: { references: users.id } }
  orders:
    columns:
      id: { type: integer, primaryKey: true }
      USER_ID: { references: users.id }
      billing_address_id: { references: addresses.id }
      artist: { references: artist.artist_id, unique: true }
`;

test("relations are named by their key's role", async () => {
  const { model, warnings } = await generateYaml(shop);
  expect(relationLines(model, "Order")).toEqual([
    "artistRef: oneToOne Artist.order",
    "billingAddress: manyToOne Address.ordersByBillingAddress",
    "user: manyToOne User.orders",
  ]);
  expect(relationLines(model, "User")).toEqual([
    "children: oneToMany User.parent",
    "followees: manyToMany User.followers",
    "followers: manyToMany User.followees",
    "orders: oneToMany Order.user",
    "parent: manyToOne User.children",
    "reportsToUser: manyToOne User.usersByReportsTo",
    "usersByReportsTo: oneToMany User.reportsToUser",
  ]);
  expect(warnings).toEqual([]);
});

test("preserve keeps the database's spellings", async () => {
  const { model } = await generateYaml(shop, { naming: "preserve" });
  expect(classNames(model)).toEqual(["addresses", "artist", "orders", "users"]);
  expect(fieldNames(model, "orders").USER_ID).toBe("USER_ID");
  expect(relationLines(model, "addresses")).toEqual([
    "orders_by_billing_address: oneToMany orders.billing_address",
  ]);
});

test("a clash names both claimants and the override", async () => {
  const { model, warnings } = await fromTables({
    kites: { columns: { id } },
    kite: { columns: { id, constructor: "text" } },
  });
  expect(classNames(model)).toEqual(["Kite", "Kites"]);
  expect(fieldNames(model, "Kite").constructor).toBe("constructorField");
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/the table "kite", so the table "kites" is named "Kites".*models\./),
    expect.stringMatching(/"constructorField".*models\.Kite\.fields\["constructor"\]/),
  ]);
});

test("a target warns only of the clashes that its output shows", async () => {
  const tables = { kites: { columns: { id } }, kite: { columns: { id, constructor: "text" } } };
  const count = async (target) => (await fromTables(tables, { target })).warnings.length;
  expect([await count("classes"), await count("kysely"), await count("yaml")]).toEqual([2, 1, 0]);
});

test("models renames, drops, and keeps a join table as a class", async () => {
  const { model } = await generateYaml(`${shop}
models:
  Purchase:
    table: orders
    fields: { USER_ID: buyerId }
    relations: { user: { name: buyer, inverse: bought }, billingAddress: false }
  Artist: false
  Follow: { table: follows }
`);
  expect(classNames(model)).toEqual(["Address", "Follow", "Purchase", "User"]);
  expect(fieldNames(model, "Purchase")).toMatchObject({ USER_ID: "buyerId", artist: "artist" });
  expect(relationLines(model, "Purchase")).toEqual(["buyer: manyToOne User.bought"]);
  expect(relationLines(model, "Follow")).toHaveLength(2);
});

describe("hooks", () => {
  test("each is handed the default answer, and may change it", async () => {
    const { model, files } = await generateYaml(shop, {
      hooks: {
        classNameForTable: ({ table, proposed }) =>
          table.name === "orders" ? `Db${proposed}` : undefined,
        moduleNameForTable: ({ proposed }) => `models/${proposed}`,
        propertyNameForColumn: ({ column, proposed }) => (column.name === "id" ? "pk" : proposed),
        nameForScalarRelationship: ({ proposed }) => `${proposed}One`,
        nameForCollectionRelationship: ({ proposed }) => `${proposed}Many`,
        generateRelationship: ({ target }) => (target === "Artist" ? false : undefined),
        reflectColumn: ({ column }) => (column.name === "id" ? { type: "bigint" } : undefined),
      },
    });
    expect(relationLines(model, "DbOrder")).toEqual([
      "billingAddressOne: manyToOne Address.dbOrdersByBillingAddressMany",
      "userOne: manyToOne User.dbOrdersMany",
    ]);
    const { content } = files.find(({ path }) => path === "models/db-order.ts")!;
    expect(content).toContain("declare pk: bigint;");
  });

  test("resolveConflict names the loser, and silences the warning", async () => {
    const resolveConflict = jest.fn(() => "Kitebag");
    const tables = { kites: { columns: { id } }, kite: { columns: { id } } };
    const { model, warnings } = await fromTables(tables, { hooks: { resolveConflict } });
    expect([classNames(model), warnings]).toEqual([["Kite", "Kitebag"], []]);
    expect(resolveConflict.mock.calls).toMatchObject([[{ name: "Kite", proposed: "Kites" }]]);
  });

  const naming = ["classNameForTable", "moduleNameForTable", "propertyNameForColumn"].concat([
    "nameForScalarRelationship",
    "nameForCollectionRelationship",
    "resolveConflict",
  ]);
  const clashing = `${shop}  user: { columns: { id: integer } }`;

  test.each([...naming, "generateRelationship", "reflectColumn"])(
    "%s that throws is reported with its table",
    async (hook) => {
      const fail = () => {
        throw new Error("no luck");
      };
      await expect(generateYaml(clashing, { hooks: { [hook]: fail } })).rejects.toThrow(
        new RegExp(`The hook ${hook}, working on table "\\w+", threw: no luck`),
      );
    },
  );

  test.each(naming)("%s that returns no valid name is reported with its table", async (hook) => {
    for (const answer of ["../a b", 7, Promise.resolve("Late")]) {
      await expect(generateYaml(clashing, { hooks: { [hook]: () => answer } })).rejects.toThrow(
        new RegExp(`The hook ${hook}, working on table "\\w+", returned`),
      );
    }
  });
});
