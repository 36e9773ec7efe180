//! The sheet that is printed in place of the page: the picture on white, and its table of maps.

use fern::internal::{InkExt, Job, Queue, number_text};
use fern_browser::{
    dom::{Fallible, Root},
    surface::put_layer,
};
use fern_viewer::{Viewer, labels};
use wasm_bindgen::JsCast;
use web_sys::HtmlCanvasElement;

/// The browser does not wait, so this draws at once and on this thread.
pub(crate) fn fill(root: &Root, viewer: &Viewer) -> Fallible {
    let (scene, mut queue) = (viewer.print_scene(), Queue::default());
    let render = queue.submit(Job::new(scene.clone()));
    while queue.run_here() {}
    let canvas = root.find("print-picture")?;
    canvas
        .set("width", &scene.width.to_string())?
        .set("height", &scene.height.to_string())?;
    if let (Some(Ok(rendering)), Some(context)) = (
        render.take(),
        canvas.cast::<HtmlCanvasElement>().get_context("2d")?,
    ) {
        put_layer(
            context.unchecked_ref(),
            &rendering.layer,
            scene.ink.on(scene.ground),
            scene.ground,
        )?;
    }

    root.find("print-name")?.text(&labels::name(&scene.name));
    let (table, system) = (root.find("print-maps")?, scene.system());
    table.fill(&root.find("new-print-row")?, system.maps().len())?;
    for (index, (map, share)) in system.maps().iter().zip(system.probabilities()).enumerate() {
        let numbers = [(index + 1) as f64]
            .into_iter()
            .chain(map.coefficients())
            .chain([map.p().unwrap_or(share)]);
        for (column, number) in numbers.enumerate() {
            table
                .child(index)?
                .child(column)?
                .text(&number_text(labels::significant(number, 7)));
        }
    }
    Ok(())
}
