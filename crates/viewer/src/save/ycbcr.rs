//! A frame's pixels in the form that video encoders take: Y'CbCr in limited range, with 4:2:0 chroma subsampling.
//!
//! Video stores a pixel as its brightness (the luma, Y) and two differences of colour (the chroma, Cb and Cr). For R, G
//! and B from 0 to 1, and L = Kr R + (1 - Kr - Kb) G + Kb B,
//!
//! ```text
//! Y  =  16 + 219 L
//! Cb = 128 + 112 (B - L) / (1 - Kb)
//! Cr = 128 + 112 (R - L) / (1 - Kr)
//! ```
//!
//! Given RGB, each browser's encoder picks a range and weights of its own, which players then guess wrongly.

const LUMA_OF_BLACK: f32 = 16.0;
const CHROMA_OF_GREY: f32 = 128.0;
/// How far each goes from there, for each level of a byte of red, green or blue.
const LUMA_SCALE: f32 = 219.0 / 255.0;
const CHROMA_SCALE: f32 = 112.0 / 255.0;

/// The standard that gives the weights Kr and Kb.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ColourMatrix {
    /// Of standard-definition television.
    Bt601,
    /// Of high-definition television.
    Bt709,
}

/// The shares of red and of blue in brightness. Green has the rest.
#[derive(Clone, Copy)]
struct Weights {
    red: f32,
    blue: f32,
}

impl Weights {
    fn brightness(self, [red, green, blue]: [f32; 3]) -> f32 {
        self.red * red + (1.0 - self.red - self.blue) * green + self.blue * blue
    }
}

impl ColourMatrix {
    /// The layout called I420: all of Y, and then a Cb for each 2 × 2 pixels, and then a Cr for each.
    /// Both sides of the picture must be even. Its alpha is ignored.
    pub fn to_i420(self, rgba: &[u8], width: usize) -> Vec<u8> {
        let weights = self.weights();
        let (pixels, _) = rgba.as_chunks::<4>();
        let mut planes = Vec::with_capacity(pixels.len() * 3 / 2);
        for &pixel in pixels {
            let brightness = weights.brightness(colour_of(pixel));
            planes.push(nearest_byte(LUMA_OF_BLACK + LUMA_SCALE * brightness));
        }

        let mut red_plane = Vec::with_capacity(pixels.len() / 4);
        for two_rows in pixels.chunks_exact(2 * width) {
            let (upper, lower) = two_rows.split_at(width);
            for left in (0..width - 1).step_by(2) {
                let block = [upper[left], upper[left + 1], lower[left], lower[left + 1]];
                let [red, green, blue] = mean_colour(block);
                let brightness = weights.brightness([red, green, blue]);
                planes.push(chroma(blue - brightness, weights.blue));
                red_plane.push(chroma(red - brightness, weights.red));
            }
        }
        planes.extend(red_plane);
        planes
    }

    fn weights(self) -> Weights {
        match self {
            Self::Bt601 => Weights {
                red: 0.299,
                blue: 0.114,
            },
            Self::Bt709 => Weights {
                red: 0.2126,
                blue: 0.0722,
            },
        }
    }
}

fn colour_of([red, green, blue, _alpha]: [u8; 4]) -> [f32; 3] {
    [red.into(), green.into(), blue.into()]
}

fn mean_colour(block: [[u8; 4]; 4]) -> [f32; 3] {
    let mut mean = [0.0; 3];
    for pixel in block {
        for channel in 0..3 {
            mean[channel] += f32::from(pixel[channel]) / 4.0;
        }
    }
    mean
}

fn chroma(difference: f32, weight: f32) -> u8 {
    nearest_byte(CHROMA_OF_GREY + CHROMA_SCALE * difference / (1.0 - weight))
}

/// Adding a half and cutting off is much quicker in wasm than `round`.
fn nearest_byte(value: f32) -> u8 {
    (value + 0.5) as u8
}

#[cfg(test)]
mod tests {
    use super::ColourMatrix;

    #[test]
    fn colour_bars_have_the_values_that_the_standards_list() {
        for (pixel, in_601, in_709) in [
            ([0, 0, 0, 255], [16, 128, 128], [16, 128, 128]),
            ([255, 255, 255, 255], [235, 128, 128], [235, 128, 128]),
            ([255, 0, 0, 255], [81, 90, 240], [63, 102, 240]),
            ([0, 255, 0, 255], [145, 54, 34], [173, 42, 26]),
            ([0, 0, 255, 255], [41, 240, 110], [32, 240, 118]),
        ] {
            let block = pixel.repeat(4);
            assert_eq!(ColourMatrix::Bt601.to_i420(&block, 2)[3..], in_601);
            assert_eq!(ColourMatrix::Bt709.to_i420(&block, 2)[3..], in_709);
        }
    }
}
