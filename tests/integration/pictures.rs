//! The command's other pictures: the obvious one, JPEG, SVG and contact sheets.

use crate::common::Picture;
use crate::common::command::Folder;

fn png_size(bytes: &[u8]) -> (u32, u32) {
    png::Decoder::new(std::io::Cursor::new(bytes))
        .read_info()
        .unwrap()
        .info()
        .size()
}

#[test]
fn a_bare_file_is_drawn_well_under_a_name_that_is_free() {
    let folder = Folder::new();
    assert_eq!(folder.run("fern.txt").0, "wrote fern.png, 1000×1000\n");
    let first = folder.read("fern.png");
    let scene = fern::Scene::from_png(&first).unwrap().unwrap();
    assert_eq!(
        (scene.style, scene.framing),
        (fern::Style::Smooth, fern::Framing::Fit)
    );
    assert!(Picture::from_png(&first).inked() > 50_000);
    assert!(folder.run("fern.txt -size 50").0.contains("fern-2.png"));
    assert_eq!(folder.read("fern.png"), first);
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

#[test]
fn a_sheet_marks_what_cannot_be_drawn_and_a_long_one_has_pages() {
    let folder = Folder::new();
    let entry = |number: usize| {
        format!(
            "e{number} {{\n{} 0 0 .5 0 0 .5\n.5 0 0 .5 1 1 .5\n}}\n",
            if number == 3 { 9.0 } else { 0.5 }
        )
    };
    folder.write("few.ifs", (0..4).map(entry).collect::<String>());
    assert!(
        folder
            .run("sheet few.ifs -output few.png")
            .1
            .contains("1 of the 4 entries cannot be drawn")
    );
    assert_eq!(png_size(&folder.read("few.png")), (2 * 176, 2 * 192));

    folder.write("many.ifs", (0..101).map(entry).collect::<String>());
    assert!(
        folder
            .run("sheet many.ifs -size 32 -output many.png")
            .1
            .contains("many-1.png to many-2.png")
    );
    assert_eq!(
        [1, 2].map(|page| png_size(&folder.read(&format!("many-{page}.png"))).0),
        [480, 48]
    );
}

#[test]
fn it_explains_itself() {
    let folder = Folder::new();
    assert!(folder.run("").0.contains("ifs fern.ifs"));
    assert!(folder.run("man").0.contains(".TH ifs"));
    for shell in ["bash", "zsh", "fish"] {
        assert!(
            folder
                .run(&format!("completions {shell}"))
                .0
                .contains("background")
        );
    }
}
