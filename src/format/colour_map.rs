//! Fractint's `.map` files: a line of red, green and blue for each colour. The rest of a line is a remark.

use super::{FormatError, decode::decode, error::quote};

pub(crate) fn read_colour_map(bytes: &[u8]) -> Result<Vec<[u8; 3]>, FormatError> {
    let colour = |(number, line): (usize, &str)| {
        let mut levels = line
            .split([' ', '\t', ',', ';'])
            .filter(|word| !word.is_empty())
            .map(|word| word.parse().ok());
        let mut read = || Some([levels.next()??, levels.next()??, levels.next()??]);
        read().ok_or_else(|| {
            FormatError::found(quote(line), "three whole numbers from 0 to 255").at(number)
        })
    };
    let text = decode(bytes)?.text;
    let lines = (1..)
        .zip(text.lines().map(str::trim))
        .filter(|(_, line)| !line.is_empty() && !line.starts_with([';', '#']));
    let colours: Vec<[u8; 3]> = lines.map(colour).collect::<Result<_, _>>()?;
    if colours.is_empty() {
        Err(FormatError::found("an empty file", "a colour on each line"))
    } else {
        Ok(colours)
    }
}
