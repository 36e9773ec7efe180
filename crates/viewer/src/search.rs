//! Searching and stepping through a list of names.

/// The indices of the names that contain `query` in any case, or of the one with that number.
pub(crate) fn matches<'a>(names: impl Iterator<Item = &'a str>, query: &str) -> Vec<usize> {
    let wanted = query.trim().to_lowercase();
    let number = wanted.trim_start_matches('#').parse::<usize>().ok();
    let mut found = Vec::new();
    for (index, name) in names.enumerate() {
        if wanted.is_empty() || number == Some(index + 1) || name.to_lowercase().contains(&wanted) {
            found.push(index);
        }
    }
    found
}

/// The index that is listed `step` places from the chosen one, or the first if that is not listed.
pub(crate) fn beside(listed: &[usize], chosen: Option<usize>, step: isize) -> Option<usize> {
    if let Some(chosen) = chosen
        && let Ok(place) = listed.binary_search(&chosen)
    {
        let place = place.saturating_add_signed(step).min(listed.len() - 1);
        return Some(listed[place]);
    }
    listed.first().copied()
}
