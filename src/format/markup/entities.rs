//! HTML's character references, such as `&minus;` and `&#960;`.

/// The text with a character for each reference. One that is not known stays as it is.
pub(super) fn without_entities(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut out = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        if let Some((name, rest)) = piece.split_once(';')
            && let Some(character) = entity(name)
        {
            out.push(character);
            out += rest;
        } else {
            out.push('&');
            out += piece;
        }
    }
    out
}

/// The character for what stands between `&` and `;`. Only the names that matter in formulas and tables are known.
fn entity(name: &str) -> Option<char> {
    match name {
        "amp" => Some('&'),
        "lt" => Some('<'),
        "gt" => Some('>'),
        "quot" => Some('"'),
        "nbsp" | "thinsp" | "ensp" | "emsp" => Some(' '),
        "minus" | "ndash" => Some('-'),
        "times" => Some('×'),
        "middot" | "sdot" => Some('·'),
        "deg" => Some('°'),
        "prime" => Some('′'),
        "theta" => Some('θ'),
        "phi" => Some('φ'),
        "pi" => Some('π'),
        "fnof" => Some('ƒ'),
        "radic" => Some('√'),
        "le" => Some('≤'),
        "ge" => Some('≥'),
        _ => by_code(name.strip_prefix('#')?),
    }
}

/// The character whose code is given in decimal, or in hexadecimal after an `x`.
fn by_code(digits: &str) -> Option<char> {
    let code = match digits.strip_prefix(['x', 'X']) {
        Some(hexadecimal) => u32::from_str_radix(hexadecimal, 16),
        None => digits.parse(),
    };
    char::from_u32(code.ok()?).filter(|character| !character.is_control())
}
