# yaml-language-server: $schema=./schema.json
# A database with no foreign keys. `models` states two relations, and the option
# `infer: { relations: true }` finds the third, from the name invoice.client_id.
tables:
  client:
    columns:
      id: { type: integer, primaryKey: true }
      code: { type: varchar(10), unique: true }

  invoice:
    columns:
      id: { type: integer, primaryKey: true }
      client_id: integer
      payer: varchar(10)?
      total: integer

  client_total:
    kind: view
    definition: SELECT client_id AS client, sum(total) AS total FROM invoice GROUP BY client_id
    columns:
      client: integer?
      total: bigint?

models:
  Invoice:
    relations:
      paidBy: { columns: [payer], target: Client, referencedColumns: [code], inverse: paidInvoices }
  ClientTotal:
    primaryKey: [client]
    fields: { client: clientId }
    relations:
      client: { columns: [client], target: Client, inverse: summary }
