//! Reading the values of the page's fields.

use std::{ops::RangeInclusive, str::FromStr};

/// `None` if the text is not a number in this range, as while it is only half typed.
pub(crate) fn number_in<T: FromStr + PartialOrd>(
    range: RangeInclusive<T>,
    value: &str,
) -> Option<T> {
    value.parse().ok().filter(|number| range.contains(number))
}

/// A checkbox's value.
pub(crate) fn is_checked(value: &str) -> bool {
    value == "true"
}

/// The one of some named `choices` that has this name.
pub(crate) fn choice<T: Copy>(choices: &[(T, &str)], value: &str) -> Option<T> {
    let (choice, _) = choices.iter().find(|(_, name)| *name == value)?;
    Some(*choice)
}
