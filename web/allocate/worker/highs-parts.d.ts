// scripts/build-web.js provides these.
declare module "highs-loader" {
  export { default } from "highs";
}

declare module "highs-binary" {
  const base64: string;
  export default base64;
}
