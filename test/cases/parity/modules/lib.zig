const colour = @importApi("colour");

pub const SECRET_cipher = @importApi("cipher");

pub const Pixel = struct { colour: colour.Rgb, alpha: u8 = 255 };

/// @api
pub fn scramble(pixel: Pixel) !Pixel {
    return .{ .colour = .{ .r = try SECRET_cipher.shift(pixel.colour.r), .g = pixel.colour.b, .b = pixel.colour.g } };
}
