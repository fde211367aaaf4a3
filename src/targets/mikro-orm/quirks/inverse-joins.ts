// MikroORM joins each inverse one-to-one into every query, and MySQL allows 61 tables in one.
// Needed for MikroORM 6 and 7.
import type { Entity } from "../../../model/types";

export function hasTooManyJoins({ relations }: Entity): boolean {
  return relations.filter(({ via, kind }) => via === "inverse" && kind === "oneToOne").length > 20;
}
