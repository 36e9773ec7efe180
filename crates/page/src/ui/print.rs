//! The sheet that is printed in place of the page: the picture on white, and its table of maps.

use fern::{
    Scene, System,
    internal::{InkExt, Job, Queue, number_text},
};
use fern_browser::{
    dom::{Fallible, Root},
    flat,
};
use fern_viewer::{Viewer, labels};
use wasm_bindgen::JsCast;
use web_sys::HtmlCanvasElement;

/// Writes the sheet for the scene that is showing.
pub(crate) fn fill(root: &Root, viewer: &Viewer) -> Fallible {
    let scene = viewer.print_scene();
    draw_picture(root, &scene)?;
    root.find("print-name")?
        .set_text(&labels::name(&scene.name));
    let rule = scene.system().rule();
    let rule_line = root.find("print-rule")?;
    rule_line.set_text(&format!("Rule: {}", rule.to_string().replace(',', ", ")));
    rule_line.show(!rule.is_empty())?;
    fill_table(root, scene.system())
}

/// The browser does not wait, so this draws at once and on this thread.
fn draw_picture(root: &Root, scene: &Scene) -> Fallible {
    let mut queue = Queue::default();
    let render = queue.submit(Job::new(scene.clone()));
    while queue.run_here() {}

    let canvas = root.find("print-picture")?;
    canvas.set("width", &scene.width.to_string())?;
    canvas.set("height", &scene.height.to_string())?;
    let context = canvas.cast::<HtmlCanvasElement>().get_context("2d")?;
    if let Some(context) = context
        && let Some(Ok(rendering)) = render.take()
    {
        let ink = scene.ink.on(scene.ground);
        flat::put_layer(context.unchecked_ref(), &rendering.layer, ink, scene.ground)?;
    }
    Ok(())
}

/// A row holds a map's number, a to f, and p, each to seven significant digits.
fn fill_table(root: &Root, system: &System) -> Fallible {
    let table = root.find("print-maps")?;
    table.fill(&root.find("new-print-row")?, system.maps().len())?;
    let probabilities = fern::internal::probabilities(system.maps());
    for (index, map) in system.maps().iter().enumerate() {
        let [a, b, c, d, e, f] = map.coefficients();
        let p = map.p().unwrap_or(probabilities[index]);
        let numbers = [(index + 1) as f64, a, b, c, d, e, f, p];
        let row = table.child(index)?;
        for (column, number) in numbers.into_iter().enumerate() {
            let text = number_text(labels::significant(number, 7));
            row.child(column)?.set_text(&text);
        }
    }
    Ok(())
}
