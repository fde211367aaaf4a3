import { stringLiteral } from "../../emit/literals";
import type { Deferral, ForeignKey, ReferentialAction } from "../../schema/types";
import type { Options } from "./decorator";

export function foreignKeyOptions({ onDelete, onUpdate, deferrable }: ForeignKey): Options {
  return {
    onDelete: actionCode(onDelete),
    onUpdate: actionCode(onUpdate),
    deferrable: deferralCode(deferrable),
  };
}

export function deferralCode(deferral: Deferral | undefined): string | undefined {
  return deferral && stringLiteral(`INITIALLY ${deferral.toUpperCase()}`);
}

function actionCode(action: ReferentialAction): string | undefined {
  if (action === "no action") return undefined;
  // TypeORM's types call it DEFAULT, but it writes and compares the text as it stands.
  return action === "set default"
    ? '"SET DEFAULT" as "DEFAULT"'
    : stringLiteral(action.toUpperCase());
}
