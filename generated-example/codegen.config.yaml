# `npm run example:update` writes these folders, and a test fails when they are out of date.
projects:
  - name: shop
    source: { yaml: ../schemas/shop.yaml }
    outputs:
      - { target: classes, out: classes }
      - { target: typeorm, out: typeorm }
      - { target: mikro-orm, out: mikro-orm }
      - { target: kysely, out: kysely }
      - { target: zod, out: zod }
      - { target: yaml, out: yaml }
      - { target: sql, out: sql }
      - { target: mermaid, out: mermaid }
  - name: models
    source:
      yaml:
        - ../schemas/associations.yaml
        - ../schemas/custom-types/schema.yaml
        - ../schemas/declared-relations.yaml
        - ../schemas/inheritance.yaml
        - ../schemas/mixins.yaml
        - ../schemas/polymorphic.yaml
    infer: { relations: true }
    out: classes-with-models
