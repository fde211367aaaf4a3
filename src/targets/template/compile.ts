import Handlebars from "handlebars";
import { CodegenError, type Location, messageOf } from "../../support/problems";
import { didYouMean } from "../../support/suggest";
import { createHelpers } from "./helpers";

/** `subject` says what is being rendered, for an error's message. */
export type Render = (data: object, subject?: string) => string;

/** A name that does not exist is an error, where Handlebars would print nothing. */
export function compileTemplate(
  text: string,
  place: (line?: number, column?: number) => Location,
): Render {
  const helpers = createHelpers();
  const names = Object.keys(helpers);
  const render = Handlebars.create().compile(text.replaceAll("\r\n", "\n"), {
    noEscape: true,
    strict: true,
    knownHelpers: { ...Object.fromEntries(names.map((name) => [name, true])), log: false },
    knownHelpersOnly: true,
  });
  return (data, subject) => {
    try {
      return render(data, {
        helpers,
        allowProtoPropertiesByDefault: false,
        allowProtoMethodsByDefault: false,
      });
    } catch (error) {
      const { message, hint, line, column } = explain(error, names);
      const whole = `${message}${subject ? ` (while rendering ${subject})` : ""}.`;
      throw new CodegenError(
        { message: whole, hint, location: place(line, column) },
        { cause: error },
      );
    }
  };
}

interface Explanation {
  readonly message: string;
  readonly hint?: string;
  readonly line?: number;
  readonly column?: number;
}

function explain(error: unknown, helpers: readonly string[]): Explanation {
  const message = messageOf(error).replace(/ - \d+:\d+$/, "");
  const [, syntaxLine, detail = ""] = /^\w+ error on line (\d+)[:.].*\n([^]*)/.exec(message) ?? [];
  if (syntaxLine) {
    const hint = detail.replaceAll("\n", "\n  ");
    return { message: "this is not valid Handlebars", hint, line: Number(syntaxLine) };
  }

  const { lineNumber: line, column } = error as { lineNumber?: number; column?: number };
  const position = { line, column: column === undefined ? undefined : column + 1 };
  const [, helper] = /used the unknown helper (.*)/.exec(message) ?? [];
  if (helper) {
    const hint = didYouMean(helper, helpers) ?? `Choose from: ${helpers.join(", ")}.`;
    return { message: `there is no helper "${helper}"`, hint, ...position };
  }
  const [, name] = /^(".*") not defined in/.exec(message) ?? [];
  if (name) {
    const hint = "Put a value that may be absent in {{#if}}. Inside {{#each}}, start from @root.";
    return { message: `there is no value ${name}`, hint, ...position };
  }
  const [, key] = /^Cannot read properties of \w+ \(reading '(.*)'\)/.exec(message) ?? [];
  if (key) {
    const hint = "Check the name before it, or put a value that may be absent in {{#with}}.";
    return { message: `"${key}" is read from a value that is absent`, hint };
  }
  return { message, ...position };
}
