# yaml-language-server: $schema=./schema.json
# Groups of columns that several tables share. Each is also a type, here Stamped and Owned.
mixins:
  stamped:
    comment: Knows when it was made, and how often it has changed.
    columns:
      created_at: { type: timestamptz, default: { sql: now() } }
      revision: { type: integer, default: 1 }
  owned:
    columns:
      id: { type: integer, primaryKey: true, generated: identity }
      owner_id: { references: account.id }

tables:
  account:
    mixins: [stamped]
    columns:
      id: { type: integer, primaryKey: true, generated: identity }
      name: varchar(80)

  note:
    mixins: [owned, stamped]
    columns:
      body: text

  folder:
    mixins: [owned]
    columns:
      title: varchar(80)
