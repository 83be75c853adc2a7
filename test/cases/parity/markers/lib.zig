const text_with_a_marker =
    \\/// @api
    \\pub fn notCode() void {}
;

var total: u32 = 0;

// @api
pub fn plainComment() usize {
    return text_with_a_marker.len;
}

/// @api
/// The marker may come before the documentation.
pub fn markerFirst() u32 {
    return 2;
}

/// Mentions @api in passing, which is not a marker.
pub fn SECRET_mentioned() void {}

/// @api("markers_add")
pub fn add(amount: u32) u32 {
    total += amount;
    return total;
}

pub export fn markers_total() u32 {
    return total + @as(u32, "SECRET".len);
}

/// @api(all)
pub const everything = struct {
    pub var unmarked_variable: u32 = 0;

    pub fn outer() u32 {
        return SECRET_private();
    }

    /// @api(skip)
    pub fn skipped() []const u8 {
        return "SECRET";
    }

    fn SECRET_private() u32 {
        return 3;
    }

    pub const nested = struct {
        pub fn inner() u32 {
            return 4;
        }
    };
};

/// @api(skip)
pub const Skipped = struct { SECRET_field: u32 };
