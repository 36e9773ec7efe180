//! Telling from their names which of two variables is x.

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Axis {
    X,
    Y,
    Z,
}

/// Words in which an x or a y says nothing about an axis.
const OTHER_WORDS: [&str; 12] = [
    "next", "index", "idx", "max", "vertex", "pixel", "matrix", "array", "xy", "my", "axis", "size",
];

/// The axis that a name such as `x1`, `newY` or `p[i].z` speaks of, if it speaks of just one.
pub(super) fn axis_of(name: &str) -> Option<Axis> {
    let mut name = name.to_lowercase();
    // `my` is also the y of a middle.
    if name.len() > 2 {
        for word in OTHER_WORDS {
            name = name.replace(word, " ");
        }
    }
    // The last member decides, as in `box.y`.
    for part in name.rsplit('.') {
        match [part.contains('x'), part.contains('y'), part.contains('z')] {
            [true, false, false] => return Some(Axis::X),
            [false, true, false] => return Some(Axis::Y),
            [false, false, true] => return Some(Axis::Z),
            _ => {}
        }
    }
    None
}

/// Whether `first` is x and `second` y, as with `nx` and `ny`, `u` and `v`, or `p[0]` and `p[1]`.
pub(super) fn are_x_and_y(first: &str, second: &str) -> bool {
    if let (Some(first), Some(second)) = (axis_of(first), axis_of(second))
        && first != second
    {
        return [first, second] == [Axis::X, Axis::Y];
    }
    if [first, second].map(|name| name.rsplit('.').next()) == [Some("first"), Some("second")] {
        return true;
    }
    let mut differences = first
        .bytes()
        .zip(second.bytes())
        .filter(|(one, other)| one != other);
    let follows_on = differences
        .next()
        .is_some_and(|(one, other)| one.checked_add(1) == Some(other));
    first.len() == second.len() && follows_on && differences.next().is_none()
}
