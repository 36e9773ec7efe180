//! Removes specks of dirt from a shape, but keeps a fractal's own dust.
//!
//! The pixels are gathered in square blocks, and blocks that lie near each other form connected components. A speck is
//! a component with very few of the pixels. If such components add up to much, they are the shape's dust, and all stay.

/// The picture's longer side has at most this many blocks.
const BLOCKS_A_SIDE: usize = 200;
/// A shape is solid if more than this percentage of its pixels lie in its interior.
const SOLID_PERCENT: usize = 85;

/// What counts as a speck.
struct SpeckRules {
    /// Blocks are connected if they are at most this many apart, both ways.
    reach: usize,
    /// A speck has under this many thousandths of the shape's pixels.
    per_mille: usize,
    /// The same for one that touches the picture's edge.
    per_mille_on_edge: usize,
    /// Specks that have this percentage of the pixels together are dust.
    dust_percent: usize,
}

/// Beside a solid shape a speck need not be far away, and a larger thing on the edge, such as a scanner's border, is
/// one too.
const SOLID_RULES: SpeckRules = SpeckRules {
    reach: 3,
    per_mille: 3,
    per_mille_on_edge: 80,
    dust_percent: 15,
};

/// A fractal has gaps and small parts of its own, so less is taken from it.
const FRACTAL_RULES: SpeckRules = SpeckRules {
    reach: 12,
    per_mille: 3,
    per_mille_on_edge: 3,
    dust_percent: 4,
};

/// Puts out the pixels of `lit` that belong to specks.
pub(super) fn remove(lit: &mut [bool], width: usize) {
    let blocks = BlockCounts::new(lit, width);
    let total: usize = blocks.counts.iter().sum();
    let is_solid = interior_count(lit, width) * 100 > total * SOLID_PERCENT;
    let rules = if is_solid { SOLID_RULES } else { FRACTAL_RULES };

    let mut is_speck = vec![false; blocks.counts.len()];
    let mut speck_pixels = 0;
    for component in blocks.components(rules.reach) {
        let pixels: usize = component.iter().map(|&block| blocks.counts[block]).sum();
        let per_mille = if component.iter().any(|&block| blocks.is_on_edge(block)) {
            rules.per_mille_on_edge
        } else {
            rules.per_mille
        };
        if pixels * 1000 < total * per_mille {
            speck_pixels += pixels;
            for block in component {
                is_speck[block] = true;
            }
        }
    }

    let is_dust = speck_pixels * 100 >= total * rules.dust_percent;
    if is_dust {
        return;
    }
    for (pixel, is_lit) in lit.iter_mut().enumerate() {
        if *is_lit && is_speck[blocks.block_of(pixel)] {
            *is_lit = false;
        }
    }
}

/// How many lit pixels have lit ones both two to their right and two below them.
fn interior_count(lit: &[bool], width: usize) -> usize {
    let is_lit = |pixel: usize| lit.get(pixel) == Some(&true);
    (0..lit.len())
        .filter(|&pixel| is_lit(pixel) && is_lit(pixel + 2) && is_lit(pixel + 2 * width))
        .count()
}

/// How many pixels are lit in each block of a picture.
struct BlockCounts {
    picture_width: usize,
    /// The side of a block, in pixels.
    side: usize,
    columns: usize,
    rows: usize,
    counts: Vec<usize>,
}

impl BlockCounts {
    fn new(lit: &[bool], width: usize) -> Self {
        let height = lit.len() / width;
        let side = width.max(height).div_ceil(BLOCKS_A_SIDE);
        let columns = width.div_ceil(side);
        let rows = height.div_ceil(side);
        let mut blocks = Self {
            picture_width: width,
            side,
            columns,
            rows,
            counts: vec![0; columns * rows],
        };
        for (pixel, &is_lit) in lit.iter().enumerate() {
            if is_lit {
                let block = blocks.block_of(pixel);
                blocks.counts[block] += 1;
            }
        }
        blocks
    }

    fn block_of(&self, pixel: usize) -> usize {
        let row = pixel / self.picture_width / self.side;
        let column = pixel % self.picture_width / self.side;
        row * self.columns + column
    }

    fn is_on_edge(&self, block: usize) -> bool {
        let row = block / self.columns;
        let column = block % self.columns;
        row == 0 || row == self.rows - 1 || column == 0 || column == self.columns - 1
    }

    /// The connected components of the blocks that have any lit pixel, each found by a breadth-first search.
    fn components(&self, reach: usize) -> Vec<Vec<usize>> {
        let mut is_waiting: Vec<bool> = self.counts.iter().map(|&count| count > 0).collect();
        let mut components = Vec::new();
        for first in 0..self.counts.len() {
            if !is_waiting[first] {
                continue;
            }
            is_waiting[first] = false;
            let mut component = vec![first];
            let mut next = 0;
            while let Some(&block) = component.get(next) {
                for neighbour in self.neighbours(block, reach) {
                    if is_waiting[neighbour] {
                        is_waiting[neighbour] = false;
                        component.push(neighbour);
                    }
                }
                next += 1;
            }
            components.push(component);
        }
        components
    }

    /// The square of blocks within `reach` of one.
    fn neighbours(&self, block: usize, reach: usize) -> impl Iterator<Item = usize> {
        let near = |at: usize, count: usize| at.saturating_sub(reach)..count.min(at + reach + 1);
        let rows = near(block / self.columns, self.rows);
        let columns = near(block % self.columns, self.columns);
        rows.flat_map(move |row| {
            let row_start = row * self.columns;
            row_start + columns.start..row_start + columns.end
        })
    }
}
