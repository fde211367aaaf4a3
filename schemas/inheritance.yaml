# yaml-language-server: $schema=./schema.json
# Three levels that mix both strategies:
#
#   Employee (abstract, table employee, told apart by kind)
#   ├── Manager, Intern      single-table; they share the column started_on
#   └── Engineer             joined: table engineer, told apart by discipline
#       ├── Firmware         single-table, in engineer
#       └── Surveyor         joined: table surveyor
tables:
  employee:
    columns:
      id: { type: integer, primaryKey: true, generated: identity }
      kind: varchar(20)
      name: varchar(80)
      started_on: date?
      budget: integer?

  engineer:
    columns:
      id: { references: employee.id, primaryKey: true, onDelete: cascade }
      discipline: varchar(20)?
      mentor_id: { references: employee.id, nullable: true }
      chip: varchar(40)?

  surveyor:
    columns:
      engineer_id: { references: engineer.id, primaryKey: true, onDelete: cascade }
      licence: varchar(20)

models:
  Employee: { table: employee, discriminator: kind, abstract: true }
  Manager:
    extends: Employee
    identity: manager
    columns: [started_on, budget]
    fields: { started_on: promotedOn }
  Intern: { extends: Employee, identity: intern, columns: [started_on] }
  Engineer: { extends: Employee, identity: engineer, table: engineer, discriminator: discipline }
  Firmware: { extends: Engineer, identity: firmware, columns: [chip] }
  Surveyor: { extends: Engineer, identity: survey, table: surveyor }
