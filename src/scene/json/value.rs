//! Reads JSON values as the plain types that a scene is made of. Each reader refuses a value of another type.

use std::str::FromStr;

use serde_json::Value;

use crate::scene::error::SceneError;

/// A value is not what its field holds. [`field`] turns this into an error that names the field.
pub(super) struct InvalidValue;

/// A function that reads one type of value.
type ValueReader<T> = fn(&Value) -> Result<T, InvalidValue>;

/// Reads a field of an object. It is `None` if it is missing or null.
pub(super) fn field<T>(
    object: &Value,
    key: &str,
    read: ValueReader<T>,
) -> Result<Option<T>, SceneError> {
    // Indexing gives null for a key that is missing.
    optional(&object[key], read)
        .map_err(|InvalidValue| SceneError::damaged(&format!("its \"{key}\" is not valid")))
}

/// Reads a value that may be null.
pub(super) fn optional<T>(value: &Value, read: ValueReader<T>) -> Result<Option<T>, InvalidValue> {
    if value.is_null() {
        Ok(None)
    } else {
        read(value).map(Some)
    }
}

/// An array of any length, whose items are all of one type.
pub(super) fn list<T>(value: &Value, read: ValueReader<T>) -> Result<Vec<T>, InvalidValue> {
    let items = value.as_array().ok_or(InvalidValue)?;
    items.iter().map(read).collect()
}

/// An array of just `N` items.
pub(super) fn array<const N: usize>(value: &Value) -> Result<&[Value; N], InvalidValue> {
    let items = value.as_array().ok_or(InvalidValue)?;
    items.as_slice().try_into().map_err(|_| InvalidValue)
}

pub(super) fn text(value: &Value) -> Result<&str, InvalidValue> {
    value.as_str().ok_or(InvalidValue)
}

/// Text that parses as a `T`.
pub(super) fn parsed<T: FromStr>(value: &Value) -> Result<T, InvalidValue> {
    text(value)?.parse().map_err(|_| InvalidValue)
}

pub(super) fn number(value: &Value) -> Result<f64, InvalidValue> {
    value.as_f64().ok_or(InvalidValue)
}

/// A number from 0 to 1.
pub(super) fn fraction(value: &Value) -> Result<f64, InvalidValue> {
    let number = number(value)?;
    if (0.0..=1.0).contains(&number) {
        Ok(number)
    } else {
        Err(InvalidValue)
    }
}

/// A whole number that is not negative, and that a `T` can hold.
pub(super) fn whole<T: TryFrom<u64>>(value: &Value) -> Result<T, InvalidValue> {
    let number = value.as_u64().ok_or(InvalidValue)?;
    T::try_from(number).map_err(|_| InvalidValue)
}
