pub const Span = extern struct { width: f32 };
