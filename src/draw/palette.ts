/** Blue is the solution and orange the proof. They differ for the colour-blind, and the proof always has its own shape too. */
export const LIGHT = {
  paper: "#ffffff",
  ink: "#1b2430",
  muted: "#5a6573",
  line: "#aab3bf",
  faint: "#eef1f5",
  wall: "#46505d",
  main: "#0b62a4",
  mainSoft: "#bcdcf4",
  proof: "#c2500a",
  proofSoft: "#fde3cc",
};
export const DARK: typeof LIGHT = {
  paper: "#161b22",
  ink: "#e8edf3",
  muted: "#a3aebb",
  line: "#566272",
  faint: "#2b333e",
  wall: "#05070a",
  main: "#6cb8f2",
  mainSoft: "#1e4a6d",
  proof: "#ffa057",
  proofSoft: "#5a3212",
};

function rules({ paper, ink, muted, line, faint, wall, main, mainSoft, proof, proofSoft }: typeof LIGHT): string {
  const stroke = (colour: string, width: number, more = ""): string =>
    `fill:none;stroke:${colour};stroke-width:${width};stroke-linecap:round;stroke-linejoin:round;${more}`;
  return Object.entries({
    paper: `fill:${paper}`,
    ink: `fill:${ink}`,
    muted: `fill:${muted}`,
    faint: `fill:${faint}`,
    wall: `fill:${wall}`,
    main: `fill:${main}`,
    proof: `fill:${proof}`,
    "idle-tip": `fill:${line}`,
    mark: `fill:${proof};stroke:${paper};stroke-width:1.2`,
    piece: `fill:${mainSoft};stroke:${main};stroke-width:1.2;stroke-linejoin:round`,
    node: `fill:${paper};stroke:${muted};stroke-width:1.3`,
    "node-in": `fill:${proofSoft};stroke:${proof};stroke-width:2.6`,
    "node-cut": `fill:${paper};stroke:${proof};stroke-width:3;stroke-dasharray:5 3`,
    grid: stroke(line, 0.6),
    frame: stroke(ink, 2.4),
    idle: stroke(line, 1.2),
    used: stroke(main, 2.8),
    cut: stroke(proof, 2.8, "stroke-dasharray:6 6"),
    heavy: stroke(proof, 5.5),
  })
    .map(([name, style]) => `.tc .${name}{${style}}`)
    .join("");
}

export function styleSheet(): string {
  return `.tc text{font:13px system-ui,"Segoe UI",Helvetica,Arial,sans-serif}.tc text.bold{font-weight:600}${rules(LIGHT)}@media screen and (prefers-color-scheme:dark){${rules(DARK)}}`;
}

/** The first of these that holds gives a line its style. */
export function arcStyle(
  is: Partial<Record<"isHeavy" | "isCut" | "isUsed", unknown>>,
): "heavy" | "cut" | "used" | "idle" {
  if (is.isHeavy) return "heavy";
  if (is.isCut) return "cut";
  return is.isUsed ? "used" : "idle";
}

export function nodeStyle({
  isCut,
  isIn,
}: Partial<Record<"isCut" | "isIn", unknown>>): "node-cut" | "node-in" | "node" {
  if (isCut) return "node-cut";
  return isIn ? "node-in" : "node";
}
