// For the type checker: serving.py makes spelling.js from the report's module and the table of short forms.
export { Spelling } from "../../../paveplan_io/report/static/spelling.js";
export const SHORT_FORMS: Record<string, string>;
