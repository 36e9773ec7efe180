//! The cells of a Jupyter notebook, each line on the line of the file where it stands. Their outputs are left out.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::lines::BREAK;

#[derive(Default)]
pub(super) struct Cells {
    pub code: String,
    pub markdown: String,
}

#[derive(Deserialize)]
struct Notebook<'a> {
    #[serde(borrow)]
    cells: Vec<Cell<'a>>,
}

#[derive(Deserialize)]
struct Cell<'a> {
    cell_type: String,
    /// One string, or a list of a string for each line. It is kept as it is written, since that shows where it stands.
    #[serde(borrow)]
    source: &'a RawValue,
}

/// `None` if the text is no notebook.
pub(super) fn cells(text: &str) -> Option<Cells> {
    if !text.trim_start().starts_with('{') || !text.contains("\"cell_type\"") {
        return None;
    }
    let notebook: Notebook = serde_json::from_str(text).ok()?;
    let mut cells = Cells::default();
    let mut done = 0;
    for cell in notebook.cells {
        let pieces: Vec<&RawValue> =
            serde_json::from_str(cell.source.get()).unwrap_or(vec![cell.source]);
        for piece in pieces {
            let start = piece.get().as_ptr().addr() - text.as_ptr().addr();
            let line_ends = text.get(done..start)?.matches('\n').count();
            done = start;
            for part in [&mut cells.code, &mut cells.markdown] {
                // A line that ends in the file needs no other end.
                if line_ends > 0 && part.ends_with(BREAK) {
                    part.pop();
                }
                *part += &"\n".repeat(line_ends);
            }
            let source: String = serde_json::from_str(piece.get()).ok()?;
            *cells.part_for(&cell) += &source.replace('\r', "").replace('\n', &BREAK.to_string());
        }
        cells.part_for(&cell).push(BREAK);
    }
    Some(cells)
}

impl Cells {
    fn part_for(&mut self, cell: &Cell) -> &mut String {
        if cell.cell_type == "code" {
            &mut self.code
        } else {
            &mut self.markdown
        }
    }
}
