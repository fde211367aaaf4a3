# yaml-language-server: $schema=../schema.json
# The first run writes ./customer.ts, a subclass that is yours from then on.
tables:
  customer:
    columns:
      id: { type: integer, primaryKey: true, generated: identity }
      name: varchar(80)

  order:
    columns:
      id: { type: integer, primaryKey: true, generated: identity }
      customer_id: { references: customer.id }

models:
  Customer:
    extend: ./customer.ts
    baseClass: ./base.ts#Printable
  Order:
    baseClass: ./base.ts#Printable
    decorators: [{ use: ./base.ts#labelled, args: [Purchase order] }]
