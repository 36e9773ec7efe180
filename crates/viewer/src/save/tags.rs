//! A scene as markup for `<fern-view>`.

use fern::Scene;

use crate::labels;

/// The markup that shows this scene on another page.
pub fn embedding_tags(scene: &Scene) -> String {
    let alt = escaped(&labels::name(&scene.name));
    let link = scene.to_link();
    format!(
        "<script src=\"fern-element.js\"></script>\n<fern-view controls alt=\"{alt}\" scene=\"{link}\"></fern-view>"
    )
}

/// Text that stays text inside an attribute.
fn escaped(text: &str) -> String {
    let mut safe = String::new();
    for letter in text.chars() {
        if "&<>\"'".contains(letter) {
            safe += &format!("&#{};", u32::from(letter));
        } else {
            safe.push(letter);
        }
    }
    safe
}
