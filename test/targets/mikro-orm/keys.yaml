# Keys that MikroORM has no plain mapping for.
tables:
  farm:
    columns:
      id: { type: integer, primaryKey: true, generated: identity }
      code: { type: varchar(8), unique: true }
  plot:
    columns:
      farm_id: { references: farm.id, onDelete: cascade, comment: Whose it is. }
      plot_number: { type: smallint, comment: Counted from the gate. }
    primaryKey: [farm_id, plot_number]
  crop:
    columns:
      farm_id: { references: farm.id }
      crop_name: varchar(20)
    primaryKey: [farm_id, crop_name]
  planting:
    columns:
      farm_id: { type: integer, comment: Part of three keys. }
      plot_number: smallint
      season: { type: integer, default: 1 }
      crop_name: { type: varchar(20), nullable: true, comment: None while fallow. }
    primaryKey: [farm_id, plot_number, season]
    foreignKeys:
      - { columns: [farm_id, plot_number], references: plot, onDelete: cascade }
      - { columns: [farm_id, crop_name], references: crop }
  hand:
    columns:
      id: { type: bigint, primaryKey: true, generated: identity }
      farm_code: { references: farm.code }
  plot_hand:
    columns:
      hand_id: { references: hand.id }
      farm_id: integer
      plot_number: smallint
    primaryKey: [farm_id, plot_number, hand_id]
    foreignKeys:
      - { columns: [farm_id, plot_number], references: plot }
models:
  Hand:
    relations:
      farmCodeFarm: { name: farm, inverse: hands }
