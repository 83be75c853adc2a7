//! How a ball moves. Edit this while the game runs.
//! @api(all)
const std = @import("std");
const force = @import("force");

pub const apigen_options = .{ .reloadable = true };

/// @api(opaque)
pub const Ball = struct {
    frame: u32 = 0,
    height: i32 = 30,
    speed: i32 = 0,

    pub fn create(gpa: std.mem.Allocator) !*Ball {
        const ball = try gpa.create(Ball);
        ball.* = .{};
        return ball;
    }

    pub fn destroy(ball: *Ball, gpa: std.mem.Allocator) void {
        gpa.destroy(ball);
    }

    /// Moves the ball by one frame, and draws it.
    pub fn step(ball: *Ball, screen: *std.Io.Writer) std.Io.Writer.Error!void {
        ball.frame += 1;
        ball.speed += force.pull;
        const height = ball.height + ball.speed;
        ball.height = std.math.clamp(height, 0, 60);
        if (ball.height != height) ball.speed = -ball.speed;

        try screen.print("{d:>3} {s:<8}", .{ ball.frame, force.name });
        try screen.splatByteAll(' ', @intCast(ball.height));
        try screen.writeAll("o\n");
    }
};
