//! Translating a value must not trip over the parts of it that its owner has not set.
//! @api(all)

pub const Step = union(enum) { move: i12, fail: error{ Blocked, Lost } };

pub const Plan = struct {
    len: usize = 0,
    steps: [4]Step = undefined,
    hooks: [4]*const fn (u32) u32 = undefined,
    last_error: error{ Blocked, Lost } = undefined,
    limit: ?u21 = undefined,
    result: error{Lost}!u24 = undefined,
    kind: enum(i3) { walk, run } = undefined,
    urgent: bool = undefined,
    name: []const u8 = undefined,

    pub fn init() Plan {
        return .{};
    }
    pub fn with(plan: Plan, step: Step, hook: *const fn (u32) u32) Plan {
        var longer = plan;
        longer.steps[plan.len] = step;
        longer.hooks[plan.len] = hook;
        longer.len += 1;
        return longer;
    }
    pub fn follow(plan: Plan) error{ Blocked, Lost }!u32 {
        var position: u32 = "SECRET".len;
        for (plan.steps[0..plan.len], plan.hooks[0..plan.len]) |step, hook| switch (step) {
            .move => |distance| position = hook(position + @abs(distance)),
            .fail => |err| return err,
        };
        return position;
    }
};
