//! @api(all)
const std = @import("std");

pub const Player = struct {
    name: []const u8,
    score: u32, // variant retyped: score: u64,
};

pub fn version() u32 {
    return 1; // variant later: return 2;
}

pub fn award(player: *Player) error{Maxed}!void { // variant removed: fn award(player: *Player) error{Maxed}!void {
    if (player.score == 9) return error.Maxed;
    player.score += 3;
}

pub fn greet(gpa: std.mem.Allocator, player: Player) ![]u8 {
    return std.fmt.allocPrint(gpa, "hello {s}", .{player.name});
}

pub fn neverCalled(_: u8) void {} // variant later: pub fn neverCalled(_: []const u8) void {}
