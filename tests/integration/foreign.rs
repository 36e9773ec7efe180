//! Files as other programs write them. The spreadsheets among the fixtures were saved by LibreOffice.

use std::{fs, path::Path};

use fern::{Collection, Entry, Palette, Rgb};

fn fixture(name: &str) -> Vec<u8> {
    fs::read(
        Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("tests/fixtures/foreign")
            .join(name),
    )
    .unwrap()
}

fn first_entry(bytes: &[u8]) -> Entry {
    Collection::read(bytes).unwrap().entries()[0].clone()
}

/// LibreOffice writes each zip entry's size after its data, and not in its header.
#[test]
fn libreoffices_spreadsheets_hold_the_maps_that_were_put_in() {
    let expected = first_entry(include_bytes!("../../examples/vicsek.csv"));
    for name in ["libreoffice.ods", "libreoffice.xlsx"] {
        let entry = first_entry(&fixture(name));
        assert_eq!(entry.maps().len(), expected.maps().len(), "{name}");
        for (map, original) in entry.maps().iter().zip(expected.maps()) {
            // A spreadsheet keeps fifteen digits.
            for (found, wanted) in map.coefficients().into_iter().zip(original.coefficients()) {
                assert!(
                    (found - wanted).abs() < 1e-14,
                    "{name}: {found} for {wanted}"
                );
            }
        }
    }
}

#[test]
fn a_small_archive_that_unpacks_to_too_much_is_refused() {
    use std::io::{Cursor, Write};

    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for name in ["content.xml", "styles.xml"] {
        archive
            .start_file(name, zip::write::SimpleFileOptions::default())
            .unwrap();
        archive.write_all(&vec![b' '; 33 << 20]).unwrap();
    }
    let error = Collection::read(&archive.finish().unwrap().into_inner()).unwrap_err();
    assert_eq!(error.kind(), fern::FormatErrorKind::TooLarge);
    assert!(
        error.to_string().contains("unpacks to more than 64 MiB"),
        "{error}"
    );
}

#[test]
fn a_map_file_ends_at_its_256th_colour_and_its_levels_wrap_round() {
    for (name, last) in [("long.map", [255, 0, 64]), ("level-256.map", [0, 128, 0])] {
        let palette = Palette::from_map_file(&fixture(name)).unwrap();
        assert_eq!(palette.stops().len(), 256, "{name}");
        assert_eq!(palette.stops()[255], Rgb(last), "{name}");
    }
}

#[test]
fn a_flames_palette_has_flam3s_colours() {
    for (name, middle) in [("rgba.flame", [255, 0, 0]), ("sparse.flame", [255, 128, 0])] {
        let scene = first_entry(&fixture(name)).scene().unwrap();
        assert_eq!(scene.palette.stops()[128], Rgb(middle), "{name}");
    }
}

#[test]
fn a_palette_that_is_only_a_number_gets_a_note() {
    let notes = first_entry(&fixture("numbered-palette.flame"))
        .warnings()
        .join("; ");
    assert!(
        notes.contains("palette 15 of flam3's own collection"),
        "{notes}"
    );
}

/// openpyxl writes a formula without working it out.
#[test]
fn a_formula_without_a_value_is_named() {
    let error = Collection::read(&fixture("formula-without-value.xlsx")).unwrap_err();
    let message = error.to_string();
    assert!(
        message.contains("a formula with no stored value in cell G2"),
        "{message}"
    );
}

#[test]
fn a_map_file_may_have_words_after_its_colours_but_not_among_them() {
    let palette = Palette::from_map_file(b"1 2 3\n4 5 6\n\n  Enjoy!\n").unwrap();
    assert_eq!(palette.stops(), [Rgb([1, 2, 3]), Rgb([4, 5, 6])]);
    for text in ["1 2 3\nEnjoy!\n4 5 6", "1 2 3\n4 5"] {
        let error = Palette::from_map_file(text.as_bytes()).unwrap_err();
        assert!(error.to_string().starts_with("line 2"), "{error}");
    }
}
