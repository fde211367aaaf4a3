/** What a comment line means to a migration tool. `break` ends a statement. */
export type Marker = "up" | "down" | "break";

// dbmate; goose and sql-migrate; node-pg-migrate; Play; tern; MyBatis.
const up = /^-+\s*(migrate:up|\+(goose|migrate)\s+up|up migration\s*$|!ups)|^# --- !ups/i;
const down =
  /^-+\s*(migrate:down|\+(goose|migrate)\s+down|down migration\s*$|!downs|create above \/ drop below|\/\/\s*@undo)|^# --- !downs/i;
// Drizzle; goose and sql-migrate; Liquibase.
const statementBreak =
  /^--> statement-breakpoint|^--\s*(\+(goose|migrate)\s+statement(begin|end)|changeset\s)/i;

export function markerOf(comment: string, hasUpSection: boolean): Marker | undefined {
  if (up.test(comment) || /^--\s*up\s*$/i.test(comment)) return "up";
  // By itself, a bare `-- Down` may be anybody's comment.
  if (down.test(comment) || (hasUpSection && /^--\s*down\s*$/i.test(comment))) return "down";
  return statementBreak.test(comment) ? "break" : undefined;
}
