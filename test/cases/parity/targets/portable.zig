var page_size: usize = 4096;

/// @api
pub fn pageSize() !usize {
    return if (page_size == 0) error.Unknown else page_size;
}
