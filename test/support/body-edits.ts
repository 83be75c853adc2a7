// A library whose bodies take random statements, each of which tries one way for a body to change the output.

/** `@NAME@` is where statements go. */
const sources = {
  "lib.zig": `//! @api(all)
const std = @import("std");
const builtin = @import("builtin");
const rules = @import("rules.zig");

pub const Listener = struct { notify: *const fn (u32) void };
pub const Node = struct { link: Link = .{}, gpa: std.mem.Allocator };
pub const Link = struct { next: ?*Link = null };
pub const Buffer = struct { bytes: [width()]u8 };

const limit = ceiling();

pub fn admit(age: u32) !u32 {
    @admit@
    try rules.check(age);
    return age;
}

pub fn count(age: u32, link: *Link) u32 {
    @count@
    _ = link;
    return twice(age);
}

pub fn listen(age: u32, listener: Listener, fallible: *const fn () anyerror!void, _: Buffer) void {
    @listen@
    listener.notify(age);
    fallible() catch {};
}

pub fn ring(age: u32) void {
    @ring@
    _ = &age;
}

pub fn strict(age: u32) !void {
    @strict@
    if (limit > 5 and age > limit) return error.OverLimit;
}

fn twice(age: u32) u32 {
    @twice@
    return 2 * age;
}

fn ceiling() u32 {
    var age: u32 = 3;
    @ceiling@
    _ = &age;
    return age;
}

fn width() usize {
    var age: u32 = 1;
    @width@
    _ = &age;
    return age;
}

fn unused(age: u32) void {
    @unused@
    _ = &age;
}

test "admit" {
    const age: u32 = 1;
    @test@
    _ = try admit(age);
}

pub fn warned() void {
    // This marker has no effect, and the warning has its line.
    _ = struct {
        /// @api(skip)
        fn local() void {}
    };
}
`,
  "rules.zig": `const std = @import("std");
const builtin = @import("builtin");

pub fn check(age: u32) !void {
    @check@
    try young(age);
}

fn young(age: u32) !void {
    @young@
    if (age == 0) return error.Unborn;
}

/// Being private, it needs a lowered copy.
/// @api(keep)
var visits: u32 = 0;
`,
};

const anywhere = [
  (n) => `if (age == ${n}) std.debug.assert(true);`,
  (n) => `// ${n}\n    // and a second line`,
  (n) => `std.mem.doNotOptimizeAway(age + ${n});`,
];
const atRunTime = [
  ...anywhere,
  (n) => `std.log.scoped(.scope${n}).debug("", .{});`,
  () => '{ const scope = .computed; std.log.scoped(scope).debug("", .{}); }',
  () => "{ const apigen = age; _ = &apigen; }",
  () => "age.missing();",
  () => "{ const failure: anyerror = error.OnlyInBody; _ = &failure; }",
];
const inRoot = [
  ...atRunTime,
  () => "{ const listener_: Listener = .{ .notify = ring }; _ = &listener_; }",
  () => '{ var link_: Link = .{}; const node: *Node = @fieldParentPtr("link", &link_); _ = &node; }',
];
const failing = [
  (n) => `if (age == ${n}) return error.Number${n % 3};`,
  () => "if (age == 1) return error.Unborn;",
  () => "if (@intFromEnum(builtin.mode) == 2) return error.OnlyInReleaseFast;",
];
const computed = [...anywhere.slice(0, 2), (n) => `age += ${n % 7};`];

const statements = {
  admit: [...inRoot, ...failing],
  count: inRoot,
  listen: inRoot,
  ring: atRunTime,
  strict: [...inRoot, ...failing, () => "if (comptime twice(1) > 2) return error.Doubled;"],
  twice: [...anywhere, () => "if (age == 1) return 9;"],
  ceiling: computed,
  width: computed,
  unused: atRunTime,
  test: anywhere,
  check: [...atRunTime, ...failing],
  young: [...atRunTime, ...failing],
};

export class EditedLibrary {
  #chosen = {};

  /** Puts `statement` into a body in place of the last, or with "" takes that out. */
  set(body, statement) {
    this.#chosen[body] = statement;
  }

  /** Returns what it did. A third of the edits take an earlier one back. */
  editAtRandom(random) {
    const filled = Object.keys(this.#chosen).filter((body) => this.#chosen[body] !== "");
    const takesBack = filled.length > 0 && random.between(0, 2) === 0;
    const body = random.pick(takesBack ? filled : Object.keys(statements));
    this.set(body, takesBack ? "" : random.pick(statements[body])(random.between(2, 99)));
    return `${body}: ${this.#chosen[body]}`;
  }

  files() {
    const fill = (source) => source.replace(/@(\w+)@/g, (_, body) => this.#chosen[body] ?? "");
    return Object.fromEntries(Object.entries(sources).map(([name, source]) => [name, fill(source)]));
  }
}
