// esbuild gives a stylesheet as text where it is imported so, and bundles it where it is not.
declare module "*.css" {
  const text: string;
  export default text;
}
