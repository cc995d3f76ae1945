// Texts that the build makes, each by its problem's name.
declare module "built-texts" {
  /** The example's picture, as SVG. */
  export const pictures: Record<string, string>;
  /** The program that `tightcut bundle` prints, for the five contest problems. */
  export const solutions: Record<string, string>;
}
