//! Translates a sealed value at compile time, so that a table of callbacks can be a global or a constant.
//!
//! The library calls what is in the field by its own convention, so each callback needs a thunk of the library's. The
//! thunk's address is known only at run time. The field holds a trampoline, which asks for the thunk at its first call.
const std = @import("std");
const edition = @import("edition.zig");
const owner = @import("owner.zig");
const Section = @import("../base/section.zig").Section;
const shape = @import("../types/shape.zig");
const text = @import("../base/text.zig");
const threads = @import("../base/threads.zig");
const trampolines = @import("trampolines.zig");

/// Why `value` can be translated only at run time, or null if it can be now.
pub fn obstacleIn(comptime T: type, comptime value: T) ?[]const u8 {
    var walk: Walk = .{};
    _ = walk.replace(T, value);
    if (walk.obstacle) |obstacle| return obstacle;
    if (walk.found.len == 0) return if (walk.has_data_pointer) "a pointer to what may need translating" else null;
    return if (trampolines.are_supported) null else "a callback, and this processor is neither x86_64 nor aarch64";
}

pub fn hasCallbacks(comptime T: type, comptime value: T) bool {
    var walk: Walk = .{};
    _ = walk.replace(T, value);
    return walk.found.len > 0;
}

/// Goes through a value at compile time, and replaces its callbacks.
const Walk = struct {
    /// What takes the place of each of `found`. A vtable gets a copy, whatever this has for it.
    replacements: ?[]const *const anyopaque = null,
    /// The callbacks and the vtables, each after those inside it.
    found: []const Found = &.{},
    /// The value is the default of a field, and is one callback. Its parameters may name the field's container, which
    /// cannot be looked at until its defaults are known.
    is_default: bool = false,
    obstacle: ?[]const u8 = null,
    has_data_pointer: bool = false,

    const Found = struct { original: *const anyopaque, replaced: *const anyopaque, is_function: bool };

    fn replace(comptime walk: *Walk, comptime T: type, comptime value: T) T {
        if (shape.isSealed(T) or shape.isScalar(T)) return value;
        if (shape.isStream(T) or T == std.Io) return walk.stop("a stream or an `Io`", value);
        var result = value;
        switch (@typeInfo(T)) {
            .error_set => return walk.stop("an error", value),
            .pointer => return walk.replacePointer(T, value),
            .optional => |info| result = walk.replace(info.child, value orelse return null),
            .error_union => |info| result = walk.replace(info.payload, value catch return walk.stop("an error", value)),
            .array => |info| for (&result) |*element| {
                element.* = walk.replace(info.child, element.*);
            },
            .@"struct" => for (shape.runtimeFields(T)) |field| {
                @field(result, field.name) = walk.replace(field.type, @field(value, field.name));
            },
            .@"union" => |info| if (info.tag_type != null) switch (value) {
                inline else => |payload, tag| result = @unionInit(T, @tagName(tag), walk.replace(@TypeOf(payload), payload)),
            } else if (shape.contents(T).side_bound) return walk.stop("a union without a tag", value),
            else => {},
        }
        return result;
    }

    fn replacePointer(comptime walk: *Walk, comptime Pointer: type, comptime pointer: Pointer) Pointer {
        const info = @typeInfo(Pointer).pointer;
        const replaced: Pointer = switch (if (walk.is_default) shape.PointerKind.function else shape.pointerKind(Pointer)) {
            .data => {
                const is_harmless = info.child == u8 or shape.bridgeKind(Pointer) != .data or
                    (info.size == .slice and pointer.len == 0);
                walk.has_data_pointer = walk.has_data_pointer or !is_harmless;
                return pointer;
            },
            .stream, .stream_holder => return walk.stop("a stream", pointer),
            .function => function: {
                if (!walk.is_default and trampolines.passesWideVector(info.child)) {
                    return walk.stop("a callback that takes a vector of over 16 bytes", pointer);
                }
                break :function @ptrCast(@alignCast(if (walk.replacements) |all| all[walk.found.len] else pointer));
            },
            .vtable => &Constant(info.child, walk.replace(info.child, pointer.*)).value,
        };
        const found: Found = .{
            .original = pointer,
            .replaced = replaced,
            .is_function = shape.kindOf(info.child) == .@"fn",
        };
        walk.found = walk.found ++ [1]Found{found};
        return replaced;
    }

    fn stop(comptime walk: *Walk, comptime obstacle: []const u8, comptime value: anytype) @TypeOf(value) {
        walk.obstacle = obstacle;
        return value;
    }
};

fn Constant(comptime T: type, comptime initial: T) type {
    return struct {
        const value = initial;
    };
}

/// One callback or vtable of a value that was translated at compile time.
const Entry = extern struct {
    magic: usize = 0x7a3b_a91e,
    destination: trampolines.Destination,
    /// The entries of other APIs and of earlier editions are in the section too.
    edition: ?*const anyopaque,
    original: *const anyopaque,
    /// What the library has in its place.
    stand_in: *const anyopaque,
};

const Entries = Section("apigen_tramps", Entry);

/// A kernel's own loader would have to define the ends of the section.
const are_listed = threads.has_os;

/// `value` as the library is to see it. `Sealed` is the field's type, whose accessors do the translating.
pub fn Translated(comptime Sealed: type, comptime value: Sealed.ApigenSealed, comptime is_default: bool) type {
    const T = Sealed.ApigenSealed;
    return struct {
        pub const for_library: T = with_trampolines[0];

        const found = replaced(null)[1];
        const with_trampolines = replaced(addresses(trampolineAt));

        fn replaced(comptime replacements: ?[]const *const anyopaque) struct { T, []const Walk.Found } {
            @setEvalBranchQuota(text.quota);
            var walk: Walk = .{ .replacements = replacements, .is_default = is_default };
            const result = walk.replace(T, value);
            return .{ result, walk.found };
        }

        fn addresses(comptime addressAt: fn (comptime usize) *const anyopaque) []const *const anyopaque {
            @setEvalBranchQuota(text.quota);
            var all: []const *const anyopaque = &.{};
            for (found, 0..) |each, index| {
                all = all ++ [1]*const anyopaque{if (each.is_function) addressAt(index) else each.original};
            }
            return all;
        }

        fn trampolineAt(comptime index: usize) *const anyopaque {
            return &trampolines.To(At(index)).run;
        }

        fn entryAt(comptime index: usize) *const anyopaque {
            return &At(index).entry;
        }

        fn At(comptime index: usize) type {
            const initial = struct {
                fn of(comptime Identity: type) Entry {
                    return .{
                        .destination = .{ .resolve = &resolve },
                        .edition = edition.whileUsed(Identity),
                        .original = found[index].original,
                        .stand_in = with_trampolines[1][index].replaced,
                    };
                }
            };
            return if (are_listed) struct {
                var entry: Entry linksection(Entries.link_name) = initial.of(@This());
                pub const destination = &entry.destination;
            } else struct {
                var entry: Entry = initial.of(@This());
                pub const destination = &entry.destination;
            };
        }

        fn resolve(destination: *trampolines.Destination) callconv(.c) *const anyopaque {
            @setEvalBranchQuota(text.quota);
            // The callback itself would be swapped for its trampoline on the way, so its entry stands for it.
            const sealed: Sealed = .init(if (are_listed) comptime replaced(addresses(entryAt))[0] else value);
            storeThunks(T, value, @ptrCast(&sealed), 0);
            // Reading the value back passes its stand-ins through `fromLibrary`, which sets `library_bridge`.
            if (are_listed) _ = @as(*const Sealed, @ptrCast(@alignCast(&for_library))).get();
            return @atomicLoad(?*const anyopaque, &destination.address, .acquire) orelse undefined;
        }

        /// `thunks` is the library's translation of `part`, whose first callback has the index `first`.
        fn storeThunks(comptime Part: type, comptime part: Part, thunks: *align(1) const Part, comptime first: usize) void {
            @setEvalBranchQuota(text.quota);
            if (comptime countIn(Part, part) == 0) return;
            comptime var next = first;
            switch (@typeInfo(Part)) {
                .pointer => |info| if (@typeInfo(info.child) == .@"fn") {
                    @atomicStore(?*const anyopaque, &At(first).entry.destination.address, thunks.*, .release);
                } else {
                    std.mem.doNotOptimizeAway(&At(first + comptime countIn(Part, part) - 1).entry);
                    storeThunks(info.child, part.*, thunks.*, first);
                },
                .optional => |info| storeThunks(info.child, part.?, &thunks.*.?, first),
                .error_union => |info| storeThunks(
                    info.payload,
                    part catch unreachable,
                    &(thunks.* catch unreachable),
                    first,
                ),
                .array => |info| inline for (part, thunks) |element, *thunk| {
                    storeThunks(info.child, element, thunk, next);
                    next += comptime countIn(info.child, element);
                },
                .@"struct" => inline for (comptime shape.runtimeFields(Part)) |field| {
                    storeThunks(field.type, @field(part, field.name), &@field(thunks, field.name), next);
                    next += comptime countIn(field.type, @field(part, field.name));
                },
                else => storeThunks(
                    @FieldType(Part, @tagName(part)),
                    @field(part, @tagName(part)),
                    &@field(thunks, @tagName(part)),
                    first,
                ),
            }
        }
    };
}

fn countIn(comptime T: type, comptime value: T) usize {
    var walk: Walk = .{};
    _ = walk.replace(T, value);
    return walk.found.len;
}

/// Any bridge of the library's. A handle with it is at home there, and so arrives as its address.
var library_bridge: std.atomic.Value(?*const owner.Bridge) = .init(null);

pub const Outgoing = union(enum) { handle: owner.Handle, pointer: *const anyopaque };

/// The library must see one address for a callback, whether it is in a table or is passed at run time.
pub fn toLibrary(pointer: *const anyopaque) Outgoing {
    if (!are_listed) return .{ .pointer = pointer };
    var entries: Entries = .all();
    while (nextOwn(&entries)) |entry| {
        if (pointer == @as(*const anyopaque, entry)) return .{ .pointer = entry.original };
        if (pointer != entry.original) continue;
        if (library_bridge.load(.acquire) == null) _ = entry.destination.resolve(&entry.destination);
        return .{ .handle = .{ .bridge = library_bridge.load(.acquire).?, .address = @intFromPtr(entry.stand_in) } };
    }
    return .{ .pointer = pointer };
}

/// The callback or the vtable that the library has this stand-in for.
pub fn fromLibrary(handle: owner.Handle) ?*const anyopaque {
    if (!are_listed or handle.isHome()) return null;
    var entries: Entries = .all();
    while (nextOwn(&entries)) |entry| if (@intFromPtr(entry.stand_in) == handle.address) {
        library_bridge.store(handle.bridge, .release);
        return entry.original;
    };
    return null;
}

/// Call it when another library is bound.
pub fn forgetThunks() void {
    if (!are_listed) return;
    library_bridge.store(null, .release);
    var entries: Entries = .all();
    while (nextOwn(&entries)) |entry| @atomicStore(?*const anyopaque, &entry.destination.address, null, .release);
}

fn nextOwn(entries: *Entries) ?*Entry {
    while (entries.next()) |entry| if (entry.edition == edition.current) return entry;
    return null;
}
