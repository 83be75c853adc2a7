/** Makes `work` run on first use only, so that tests share a build and a filtered run skips it. */
export function once(work) {
  let result;
  return () => (result ??= work());
}
