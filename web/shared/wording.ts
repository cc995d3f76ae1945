/** A message of the command line, in terms of a page: each flag becomes the label of its control. */
export function withControls(message: string, labelOf: (flag: string) => string | undefined): string {
  return message
    .replace(/give its role with --column.*/, "choose its role.")
    .replace(/name it with --require; .*/, "pick it under --require, in Rules.")
    .replace(/say so with --column \S+/, "choose its role")
    .replace(/as in --scale ('.*?')/, "as $1 under --scale")
    .replace(/(--[a-z-]+) (COLUMN|NODE)\b/g, "$1")
    .replace(/\b(?:the|this) flag (?=--)/g, "")
    .replace(/(?<![\w"-])--[a-z]+(-[a-z]+)*/g, (flag) => (labelOf(flag) ? `“${labelOf(flag)}”` : flag))
    .replace(/\b(this|the) flag\b/g, "$1 setting");
}
