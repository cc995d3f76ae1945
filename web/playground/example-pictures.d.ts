// The build draws each problem's example, and provides the SVG texts under this name.
declare module "example-pictures" {
  const pictures: Record<string, string>;
  export default pictures;
}
