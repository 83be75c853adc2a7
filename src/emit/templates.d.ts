declare module "*.hbs" {
  /** Precompiled by the build, with HTML escaping off. */
  const render: (values: object) => string;
  export default render;
}
