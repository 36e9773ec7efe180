//! The three systems of coordinates in a fit, and the changes between them.
//!
//! | name | origin | unit | y |
//! |---|---|---|---|
//! | pixels | the picture's top left corner | a pixel | down |
//! | the picture's frame, in which results are given | its bottom left corner | its height | up |
//! | fit coordinates, in which the search works | the centre of the shape's bounding box | that box's longer side | up |

use kurbo::Affine;

use super::mask::Mask;

pub(super) fn frame_to_pixels(mask: &Mask) -> Affine {
    let height = mask.height as f64;
    Affine::new([height, 0.0, 0.0, -height, 0.0, height])
}

pub(super) fn pixels_to_fit(mask: &Mask) -> Affine {
    let centred = Affine::translate(-mask.bounds.center().to_vec2());
    Affine::FLIP_Y * centred.then_scale(1.0 / mask.bounds.size().max_side())
}

pub(super) fn frame_to_fit(mask: &Mask) -> Affine {
    pixels_to_fit(mask) * frame_to_pixels(mask)
}
