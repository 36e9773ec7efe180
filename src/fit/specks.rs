//! Tells specks of dirt from a fractal's own dust.

/// Pixels are grouped in blocks, this many to the picture's longer side.
const BLOCKS: usize = 200;

/// A speck is a small group of pixels, well away from the rest. Beside a solid shape it need not be far, and anything
/// on the picture's edge, such as a scanner's border, is one too. Where such groups add up to much, they are dust.
pub(super) fn remove(shape: &mut [bool], width: usize) {
    let height = shape.len() / width;
    let side = width.max(height).div_ceil(BLOCKS);
    let (across, down) = (width.div_ceil(side), height.div_ceil(side));
    let block = |at: usize| at / width / side * across + at % width / side;
    let (mut masses, mut inner) = (vec![0; across * down], 0);
    for at in (0..shape.len()).filter(|&at| shape[at]) {
        masses[block(at)] += 1;
        inner += usize::from(
            [at + 2, at + 2 * width]
                .iter()
                .all(|&near| shape.get(near) == Some(&true)),
        );
    }
    let total: usize = masses.iter().sum();
    let is_solid = inner * 100 > total * 85;
    let reach = if is_solid { 3 } else { 12 };

    let (mut seen, mut specks) = (vec![false; masses.len()], Vec::new());
    for first in 0..masses.len() {
        if masses[first] == 0 || std::mem::replace(&mut seen[first], true) {
            continue;
        }
        let (mut group, mut next) = (vec![first], 0);
        while let Some(&at) = group.get(next) {
            let near =
                |at: usize, count: usize| at.saturating_sub(reach)..count.min(at + reach + 1);
            for other in near(at / across, down)
                .flat_map(|row| near(at % across, across).map(move |column| row * across + column))
            {
                if masses[other] > 0 && !std::mem::replace(&mut seen[other], true) {
                    group.push(other);
                }
            }
            next += 1;
        }
        let is_on_edge = group.iter().any(|at| {
            [0, across - 1].contains(&(at % across)) || [0, down - 1].contains(&(at / across))
        });
        let per_mille = if is_solid && is_on_edge { 80 } else { 3 };
        if group.iter().map(|&at| masses[at]).sum::<usize>() * 1000 < total * per_mille {
            specks.extend(group);
        }
    }
    if specks.iter().map(|&at| masses[at]).sum::<usize>() * 100
        < total * if is_solid { 15 } else { 4 }
    {
        specks.into_iter().for_each(|at| masses[at] = 0);
        shape
            .iter_mut()
            .enumerate()
            .filter(|(_, lit)| **lit)
            .for_each(|(at, lit)| *lit = masses[block(at)] > 0);
    }
}
