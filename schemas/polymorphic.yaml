# yaml-language-server: $schema=./schema.json
# A comment belongs to a post or a photo, and one table tags both.
tables:
  post:
    columns:
      id: { type: integer, primaryKey: true, generated: identity }
      title: varchar(120)

  photo:
    columns:
      id: { type: integer, primaryKey: true, generated: identity }
      url: varchar(255)

  comment:
    columns:
      id: { type: integer, primaryKey: true, generated: identity }
      subject_type: varchar(20)
      subject_id: integer
      body: text

  tag:
    columns:
      id: { type: integer, primaryKey: true, generated: identity }
      label: varchar(40)

  tagging:
    columns:
      tag_id: { references: tag.id, onDelete: cascade }
      item_type: varchar(20)
      item_id: integer
    primaryKey: [tag_id, item_type, item_id]

models:
  Comment:
    relations:
      subject:
        polymorphic: { type: subject_type, id: subject_id, targets: { post: Post, photo: Photo } }
        inverse: comments
  Post:
    relations:
      tags:
        target: Tag
        joinTable:
          table: tagging
          columns: [item_id]
          targetColumns: [tag_id]
          type: { column: item_type, value: post }
  Photo:
    relations:
      tags:
        target: Tag
        joinTable:
          table: tagging
          columns: [item_id]
          targetColumns: [tag_id]
          type: { column: item_type, value: photo }
