//! What the command makes beyond the course's pictures: a good picture without flags, other formats, contact sheets,
//! and its own documentation.

use fern::{Framing, Scene, Style};

use crate::common::Picture;
use crate::common::command::Folder;

#[test]
fn a_bare_file_is_drawn_well_under_a_name_that_is_free() {
    let folder = Folder::new();
    let (stdout, _) = folder.run("fern.txt");
    assert_eq!(stdout, "wrote fern.png, 1000×1000\n");

    let first = folder.read("fern.png");
    let scene = Scene::from_png(&first).unwrap().unwrap();
    assert_eq!(scene.style, Style::Smooth);
    assert_eq!(scene.framing, Framing::Fit);

    // The background is dark but not black, so the fern is whatever differs from the corner.
    let pixels = Picture::from_png(&first).pixels;
    let drawn = pixels.iter().filter(|&&pixel| pixel != pixels[0]).count();
    assert!(drawn > 50_000, "{drawn} pixels are drawn");

    let (stdout, _) = folder.run("fern.txt -size 50");
    assert_eq!(stdout, "wrote fern-2.png, 50×50\n");
    assert!(folder.read("fern.png") == first, "fern.png has changed");
}

#[test]
fn what_a_file_cannot_hold_is_refused() {
    let folder = Folder::new();
    folder.refuses(
        "-preset koch -style smooth -output a.svg",
        &["smooth", "PNG"],
    );
    folder.refuses(
        "-preset koch -points 200001 -output a.svg",
        &["200000 dots"],
    );
    folder.refuses(
        "-preset carpet -style steps -iters 9 -size 2000 -output a.svg",
        &["200000 copies"],
    );
    folder.refuses(
        "-preset koch -background transparent -output a.jpg",
        &["transparent"],
    );
}

/// A Fractint file of `count` entries, of which the fourth diverges.
fn collection(count: usize) -> String {
    let mut text = String::new();
    for index in 0..count {
        let stretch = if index == 3 { 9.0 } else { 0.5 };
        text += &format!("e{index} {{\n{stretch} 0 0 .5 0 0 .5\n.5 0 0 .5 1 1 .5\n}}\n");
    }
    text
}

#[test]
fn a_sheet_marks_what_cannot_be_drawn() {
    // A cell is a picture of 160 pixels, a caption of 16, and a margin of 8 all round.
    const CELL_WIDTH: usize = 176;
    const CELL_HEIGHT: usize = 192;

    let folder = Folder::new();
    folder.write("few.ifs", collection(4));
    let (_, stderr) = folder.run("sheet few.ifs -output few.png");
    assert!(
        stderr.contains("1 of the 4 entries cannot be drawn"),
        "{stderr}"
    );

    let sheet = Picture::from_png(&folder.read("few.png"));
    assert_eq!(sheet.width, 2 * CELL_WIDTH);
    assert_eq!(sheet.pixels.len() / sheet.width, 2 * CELL_HEIGHT);

    // Pictures and captions are greenish, and only the text of an error is red.
    let mut has_red = [false; 4];
    for (index, &[red, green, _, _]) in sheet.pixels.iter().enumerate() {
        let column = index % sheet.width / CELL_WIDTH;
        let row = index / sheet.width / CELL_HEIGHT;
        has_red[2 * row + column] |= red > green;
    }
    assert_eq!(has_red, [false, false, false, true]);
}

#[test]
fn a_long_sheet_has_pages() {
    // A picture of 32 pixels, and a margin of 8 on either side.
    const CELL_WIDTH: usize = 48;

    let folder = Folder::new();
    folder.write("many.ifs", collection(101));
    let (_, stderr) = folder.run("sheet many.ifs -size 32 -output many.png");
    assert!(stderr.contains("many-1.png to many-2.png"), "{stderr}");

    let width_of = |name: &str| Picture::from_png(&folder.read(name)).width;
    assert_eq!(width_of("many-1.png"), 10 * CELL_WIDTH);
    assert_eq!(width_of("many-2.png"), CELL_WIDTH);
}

#[test]
fn it_explains_itself() {
    let folder = Folder::new();
    for (line, expected) in [
        ("", "ifs fern.ifs"),
        ("man", ".TH ifs"),
        ("completions bash", "background"),
        ("completions zsh", "background"),
        ("completions fish", "background"),
    ] {
        let (stdout, _) = folder.run(line);
        assert!(stdout.contains(expected), "ifs {line}: {stdout}");
    }
}
