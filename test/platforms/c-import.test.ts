import { expect, test } from "vitest";
import { BuildProject } from "../support/build.js";
import { isReferenceZig } from "../support/zig.js";

// Here because a compiler's first `@cImport` builds its C translator, which takes minutes. 0.17 has no `@cImport`.
test(
  "the probe's `@cImport` has the module's headers, macros and packages, and the build's search prefixes",
  { skip: !isReferenceZig },
  async () => {
    const project = new BuildProject("test/projects/settings");
    project.write({
      "packages/packaged.h": "#include <prefixed.h>\n",
      "prefix/include/prefixed.h": "#define FROM_PACKAGE PACKAGE_FLAG\n",
      "packages/sample.pc":
        "Name: sample\nDescription: -\nVersion: 1\nCflags: -Ipackages -DPACKAGE_FLAG=1\nLibs: -lm\n",
    });
    async function buildApi() {
      const args = [
        "install",
        "update-api",
        "-Droot=c.zig",
        "-Dsystem-library=sample",
        "--search-prefix",
        project.path("prefix"),
      ];
      await project.build(args, { PKG_CONFIG_PATH: project.path("packages") });
      return project.read("out")["api/c.zig"];
    }
    expect(await buildApi()).toContain("error{Three}!void");

    // The shims would refuse a set that the cache had kept from before the edit.
    project.edit("include/nested/value.h", "1", "2");
    expect(await buildApi()).toContain("error{Other}!void");
  },
);
