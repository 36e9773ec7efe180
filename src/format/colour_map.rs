//! Reading Fractint's `.map` files: a line of red, green and blue for each colour. The rest of a line is a remark.

use super::{decode::decode, error::FormatError, message::quote};

/// Iterated Dynamics, which carries Fractint on, reads this many colours and ignores whatever follows them.
const MOST_COLOURS: usize = 256;

/// The colours of a file, of which there is at least one.
pub(crate) fn read_colour_map(bytes: &[u8]) -> Result<Vec<[u8; 3]>, FormatError> {
    let text = decode(bytes)?.text;
    let mut colours = Vec::new();
    for (index, line) in text.lines().enumerate() {
        let line = line.trim();
        if line.is_empty() || line.starts_with([';', '#']) {
            continue;
        }
        let Some(colour) = parse_colour(line) else {
            if !colours.is_empty() && is_postscript(&text, index) {
                break;
            }
            let expected = "three whole numbers from 0 to 255";
            return Err(FormatError::syntax(quote(line), expected).at(index + 1));
        };
        colours.push(colour);
        if colours.len() == MOST_COLOURS {
            break;
        }
    }
    if colours.is_empty() {
        return Err(FormatError::unrecognised(
            "an empty file",
            "a colour on each line",
        ));
    }
    Ok(colours)
}

/// Whether no line from the one at `index` on begins as a colour does. Some authors sign off below the last colour.
fn is_postscript(text: &str, index: usize) -> bool {
    let starts_as_colour = |line: &str| {
        line.trim_start()
            .starts_with(|c: char| c.is_ascii_digit() || c == '-')
    };
    !text.lines().skip(index).any(starts_as_colour)
}

fn parse_colour(line: &str) -> Option<[u8; 3]> {
    let mut words = line
        .split([' ', '\t', ',', ';'])
        .filter(|word| !word.is_empty());
    let red = parse_level(words.next()?)?;
    let green = parse_level(words.next()?)?;
    let blue = parse_level(words.next()?)?;
    Some([red, green, blue])
}

/// Real files have levels of 256 and more. Fractint keeps only the lowest byte, so they wrap round.
fn parse_level(word: &str) -> Option<u8> {
    let level: u32 = word.parse().ok()?;
    Some((level % 256) as u8)
}
