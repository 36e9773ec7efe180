//! Makes a scene, changes its look, saves it as a PNG file, and prints the link that opens it on Fern's page.
//!
//! ```text
//! cargo run --example postcard -- postcard.png
//! cargo run --example postcard -- postcard.png 'fern.html#scene=…'
//! ```
//!
//! With a link from the page, it makes a postcard of that. Without one, it draws a spiral of its own.

use std::{env, error::Error, fs};

use fern::{Ink, Map, Scene, SceneErrorKind, Style, System, SystemError};

fn main() -> Result<(), Box<dyn Error>> {
    let path = env::args().nth(1).ok_or("expected FILE.png [LINK]")?;
    let mut scene = match env::args().nth(2) {
        Some(link) => open(&link)?,
        None => Scene::new(spiral()?),
    };

    scene.width = 900;
    scene.height = 600;
    scene.set_style(Style::Smooth);
    scene.ink = Ink::Structure;
    scene.palette = "ember".parse()?;
    scene.exposure = 1.5;

    // The file holds the scene as well as its pixels, so the page can open it too.
    let mut png = Vec::new();
    scene.render()?.write_png(&mut png)?;
    fs::write(path, png)?;
    println!("fern.html{}", scene.to_link());
    Ok(())
}

/// One map turns the whole spiral a little way inwards. The other plants a small copy at its outer end.
fn spiral() -> Result<System, SystemError> {
    let wind = Map::new([0.82, -0.42, 0.42, 0.82, 0.0, 0.0], Some(0.9));
    let bud = Map::new([0.0, -0.3, 0.3, 0.0, 1.0, 0.0], Some(0.1));
    System::new(vec![bud, wind])
}

/// An error's message says what is wrong. Its kind lets a program decide what to do about it.
fn open(link: &str) -> Result<Scene, String> {
    Scene::from_link(link).map_err(|error| match error.kind() {
        SceneErrorKind::Damaged => format!("{error}; copy the whole link again"),
        SceneErrorKind::NewerVersion => format!("{error}; update the fern crate"),
        _ => error.to_string(),
    })
}
