/** A shader with its imports linked in, as WGSL. See scripts/wesl-plugin.ts. */
declare module '*.wesl' {
  const code: string;
  export default code;
}
