# yaml-language-server: $schema=../schema.json
# Fields with the user's own types, defaults and rules.
tables:
  turn:
    columns:
      id: { type: integer, primaryKey: true, generated: identity }
      player: varchar(40)
      roll: jsonb
      stake: varchar(20)
      score: { type: integer, default: 0 }

models:
  Turn:
    fields:
      player: { readonly: true }
      roll:
        type: ./dice.ts#Roll
        validate: ./dice.ts#toRoll
        description: a pair of integers from 1 to 6
        defaultFactory: ./dice.ts#snakeEyes
      stake:
        type: ./dice.ts#Chips
        validate: ./dice.ts#toChips
        serialize: ./dice.ts#chipsToText
        default: 5 chips
      isSelected: { transient: true, type: boolean, default: false }
