# yaml-language-server: $schema=./schema.json
# A shortcut across an entity, and collections as a list, a set and a map.
tables:
  film:
    columns:
      id: { type: integer, primaryKey: true, generated: identity }
      title: varchar(120)

  actor:
    columns:
      id: { type: integer, primaryKey: true, generated: identity }
      name: varchar(80)

  film_actor:
    columns:
      film_id: { references: film.id, onDelete: cascade }
      actor_id: { references: actor.id, onDelete: cascade }
      role: varchar(80)?
    primaryKey: [film_id, actor_id]

  subtitle:
    columns:
      film_id: { references: film.id, onDelete: cascade }
      language: varchar(8)
      url: varchar(255)
    primaryKey: [film_id, language]

  award:
    columns:
      id: { type: integer, primaryKey: true, generated: identity }
      film_id: { references: film.id, nullable: true }
      name: varchar(80)

models:
  Film:
    relations:
      actors: { through: filmActors, inverse: films }
      subtitles: { collection: { map: language } }
      awards: { collection: set }
