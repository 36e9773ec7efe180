//! Finds the sheet of paper that a shape lies on, where a table or a scanner's border shows round it.

use kurbo::Rect;

/// Shares of the picture to leave out at the left, top, right and bottom.
type Crop = [f64; 4];

/// Where the shape that was found, `lit` within `bounds`, is only the sheet: a light one with something on it, or a
/// plain rectangle.
pub(super) fn taken_for_shape(
    pixels: &[[u8; 4]],
    lit: &[bool],
    width: usize,
    bounds: Rect,
) -> Option<Crop> {
    let green = |wanted: bool| {
        let levels = lit.iter().zip(pixels).filter(|(lit, _)| **lit == wanted);
        let (sum, count) = levels.fold((0.0, 0.0), |(sum, count), (_, pixel)| {
            (sum + f64::from(pixel[1]), count + 1.0)
        });
        sum / count
    };
    let is_rectangle = lit.iter().filter(|&&lit| lit).count() as f64 > 0.99 * bounds.area();
    let (crop, paper) =
        (is_rectangle || green(true) > green(false)).then(|| inside(lit, width, bounds))??;
    (is_rectangle || paper < 0.99).then_some(crop)
}

/// Where something dark runs along only some of the edges of what `crop` leaves.
pub(super) fn beside_border(
    pixels: &[[u8; 4]],
    width: usize,
    [left, top, right, bottom]: Crop,
) -> Option<Crop> {
    let level = |pixel: &[u8; 4]| f64::from(pixel[0].min(pixel[1]).min(pixel[2]));
    let mut levels: Vec<f64> = pixels
        .iter()
        .step_by(pixels.len().div_ceil(1001))
        .map(level)
        .collect();
    levels.sort_by(f64::total_cmp);
    let paper = levels[levels.len() * 4 / 5];
    let is_paper: Vec<bool> = pixels
        .iter()
        .map(|pixel| level(pixel) > 0.6 * paper)
        .collect();
    let (across, down) = (width as f64, (pixels.len() / width) as f64);
    let bounds = Rect::new(
        left * across,
        top * down,
        (1.0 - right) * across,
        (1.0 - bottom) * down,
    );
    inside(&is_paper, width, bounds)
        .filter(|&(_, paper)| paper < 0.999)
        .map(|(crop, _)| crop)
}

/// The crop to a large rectangle within `bounds` that is all paper along its edges, and the share of it that is paper.
fn inside(is_paper: &[bool], width: usize, bounds: Rect) -> Option<(Crop, f64)> {
    let height = is_paper.len() / width;
    let [mut x0, mut y0, mut x1, mut y1] =
        [bounds.x0, bounds.y0, bounds.x1, bounds.y1].map(|at| at as usize);
    (x1, y1) = (
        x1.clamp(x0.min(width), width),
        y1.clamp(y0.min(height), height),
    );
    let (step, band) = (
        width.min(height).div_ceil(200),
        width.min(height).div_ceil(30),
    );
    let share_of_paper = |[x0, y0, x1, y1]: [usize; 4]| {
        let rows = is_paper.chunks(width).take(y1).skip(y0);
        rows.flat_map(|row| &row[x0..x1])
            .filter(|&&paper| paper)
            .count() as f64
            / ((x1 - x0) * (y1 - y0)) as f64
    };
    // The sheet may lie askew, so its worst side moves in until all four are clear of the table.
    while x1.saturating_sub(x0).min(y1.saturating_sub(y0)) > 4 * band
        && 5 * (x1 - x0) * (y1 - y0) > is_paper.len()
    {
        let sides = [
            [x0, y0, x0 + band, y1],
            [x0, y0, x1, y0 + band],
            [x1 - band, y0, x1, y1],
            [x0, y1 - band, x1, y1],
        ];
        let (side, share) = sides
            .map(share_of_paper)
            .into_iter()
            .enumerate()
            .min_by(|p, q| p.1.total_cmp(&q.1))?;
        match side {
            _ if share > 0.998 => {
                // The sheet's edge is blurred, so a little more goes.
                let share = |pixels: usize, side: usize| (pixels + band / 3) as f64 / side as f64;
                let crop = [
                    share(x0, width),
                    share(y0, height),
                    share(width - x1, width),
                    share(height - y1, height),
                ];
                return Some((crop, share_of_paper([x0, y0, x1, y1])));
            }
            0 => x0 += step,
            1 => y0 += step,
            2 => x1 -= step,
            _ => y1 -= step,
        }
    }
    None
}
