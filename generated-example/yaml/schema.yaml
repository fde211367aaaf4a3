version: 1
dialect: postgres

enums:
  order_status: [pending, paid, shipped]

tables:
  customer:
    comment: Someone who buys.
    columns:
      id: { type: integer, primaryKey: true, generated: identity }
      email: { type: varchar(255), unique: true }
      nickname: text?

  order:
    columns:
      id: { type: integer, primaryKey: true, generated: identity }
      customer_id: { type: integer, references: customer.id, onDelete: cascade }
      status: { type: order_status, default: pending }
      placed_at: { type: timestamptz, default: { sql: now() } }
    indexes:
      - { name: order_by_customer, columns: [customer_id, placed_at] }

  order_line:
    columns:
      order_id: { type: integer, references: order.id, onDelete: cascade }
      product_id: { type: integer, references: product.id }
      quantity: { type: integer, default: 1 }
    primaryKey: [order_id, product_id]
    checks:
      - { name: quantity_is_positive, sql: quantity > 0 }

  product:
    columns:
      id: { type: integer, primaryKey: true, generated: identity }
      name: varchar(120)
      price: { type: "numeric(10,2)", comment: Before tax. }
      in_stock: { type: boolean, default: true }

  product_tag:
    columns:
      product_id: { type: integer, references: product.id, onDelete: cascade }
      tag_id: { type: integer, references: tag.id, onDelete: cascade }
    primaryKey: [product_id, tag_id]

  tag:
    columns:
      id: { type: integer, primaryKey: true, generated: identity }
      label: { type: varchar(40), unique: true }
