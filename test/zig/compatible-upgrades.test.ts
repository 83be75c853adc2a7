import { describe, test } from "vitest";
import { upgrader } from "../support/upgrades.js";

const changes = {
  "written-out": {
    "a body": [["left - right", "left -% right"]],
    comments: [["/// Tells releases apart.", "// Moved\n// down.\n\n/// Reworded."]],
    "parameter names": [
      ["left", "minuend"],
      ["event: u32", "code: u32"],
    ],
    "the fields of an opaque type": [
      ["Scene = struct { ", "Scene = struct { last: ?anyerror = null, id: u128 = 0, "],
    ],
    // Anonymous types that come earlier shift the compiler's names for the later ones.
    "new functions, types and errors": [
      [
        "pub const Size",
        "pub const Early = error{ Aardvark, Locked };\npub fn early(_: struct { a: u8 }) Early!void {}\npub const Size",
      ],
    ],
    "a function that the consumer never calls": [
      ["neverCalled(_: Unused) void", "neverCalled(_: u8, _: u8) void"],
    ],
    "a type that only such a function uses": [["Unused = struct { id: u32 }", "Unused = struct { id: u64 }"]],
    "the name of a type that is not opaque": [["Payload", "Cargo"]],
    "the order of an error set": [["Missing, Locked", "Locked, Missing"]],
    "a default value": [["width: u32 = 1", "width: u32 = 7"]],
  },
  probed: {
    "a body that keeps its inferred errors": [
      ["if (letter < '0') return error.TooLow;", "if (letter == 255) return error.TooHigh;"],
      ["return letter - '0';", "return if (letter < '0') error.TooLow else letter - '0';"],
    ],
  },
};

describe.concurrent("a built consumer keeps working after a change to", () => {
  for (const [name, kinds] of Object.entries(changes)) {
    const upgrade = upgrader(name);
    for (const [kind, edits] of Object.entries(kinds)) {
      test(kind, async ({ expect }) => {
        const { before, after } = await upgrade(edits);
        expect(before).toMatchObject({ status: 0, stderr: expect.stringContaining("release 1") });
        expect(after).toEqual({ ...before, stderr: before.stderr.replace("release 1", "release 2") });
      });
    }
  }
});
