import fs from "node:fs";
import path from "node:path";
import { apigen, folder, interleave, measure, row, zig, zigFolder } from "./tools.js";

export function generator() {
  const dir = folder("generator");
  const std = zigFolder("std_dir");
  const fresh =
    (...args) =>
    () => {
      fs.rmSync(path.join(dir, "apigen"), { recursive: true, force: true });
      return measure(dir, [...apigen, ...args, "--no-infer"]);
    };

  const [big, format] = interleave(7, fresh(path.join(std, "std.zig"), "--name", "big", "--all"), () =>
    measure(dir, [zig, "fmt", "--check", std]),
  );
  row("Generating for all of `std`", "seconds", big, format);
}
