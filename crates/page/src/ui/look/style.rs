//! The style of drawing, and the settings of each style.

use fern::{Scene, Style, internal::SceneExt};
use fern_browser::dom::{Fallible, Root};
use fern_viewer::{labels, look::DOT_COUNTS};

pub(super) fn show(root: &Root, scene: &Scene) -> Fallible {
    root.find("style")?.choose(&scene.style.to_string())?;
    for style in [Style::Dots, Style::Smooth, Style::Steps] {
        let settings = root.find(&format!("for-{style}"))?;
        settings.show(scene.style == style)?;
    }

    // This slider has a stop for each of the usual counts. It stands at the first that is not below the scene's.
    let dots = scene.dots();
    let stop = DOT_COUNTS.iter().filter(|&&count| count < dots).count();
    show_slider(root, "dots", stop as f64, &labels::grouped(dots))?;
    let exposure = scene.exposure;
    show_slider(root, "exposure", exposure, &labels::brief(exposure))?;
    show_slider(root, "gamma", scene.gamma, &labels::brief(scene.gamma))?;

    let steps = scene
        .iters
        .map(|steps| steps.to_string())
        .unwrap_or_default();
    root.find("iters")?.set_value_unless_focused(&steps);
    let rounds = scene.rounds();
    root.find("rounds")?
        .set_value_unless_focused(&rounds.to_string());
    root.find("fewer")?.enable(rounds > 0)
}

fn show_slider(root: &Root, id: &str, position: f64, text: &str) -> Fallible {
    let slider = root.find(id)?;
    slider.set_value(&position.to_string());
    slider.set("aria-valuetext", text)?;
    root.find(&format!("{id}-value"))?.set_text(text);
    Ok(())
}
