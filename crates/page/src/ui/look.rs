//! Style, colour and ground.

use fern::{
    Style,
    internal::{GREENS, SceneExt},
};
use fern_browser::dom::{Fallible, Root};
use fern_viewer::{Viewer, labels, look::DOT_COUNTS};

pub(super) fn show(root: &Root, viewer: &Viewer) -> Fallible {
    let scene = viewer.scene();
    root.find("style")?.choose(&scene.style.to_string())?;
    for style in [Style::Dots, Style::Smooth, Style::Steps] {
        root.find(&format!("for-{style}"))?
            .show(scene.style == style)?;
    }

    let count = scene.dots();
    let stop = DOT_COUNTS.iter().filter(|&&stop| stop < count).count();
    show_slider(root, "dots", stop as f64, &labels::grouped(count))?;
    show_slider(
        root,
        "exposure",
        scene.exposure,
        &labels::brief(scene.exposure),
    )?;
    show_slider(root, "gamma", scene.gamma, &labels::brief(scene.gamma))?;
    root.find("iters")?.set_value_unless_focused(
        &scene
            .iters
            .map(|steps| steps.to_string())
            .unwrap_or_default(),
    );
    let rounds = scene.rounds();
    root.find("rounds")?
        .set_value_unless_focused(&rounds.to_string());
    root.find("fewer")?.enable(rounds > 0)?;

    let inks = root.find("inks")?;
    inks.fill(&root.find("new-ink")?, GREENS.len())?;
    for (index, green) in GREENS.iter().enumerate() {
        let label = inks.child(index)?;
        label
            .set("title", green.name)?
            .set("style", &format!("--map:{}", green.on(scene.ground)))?;
        label
            .child(0)?
            .set("value", green.name)?
            .set("aria-label", &format!("{} green", green.name))?;
    }
    inks.choose(&scene.ink.to_string())?;
    root.find("colourings")?.choose(&scene.ink.to_string())?;
    root.find("ground")?.choose(&scene.ground.to_string())
}

fn show_slider(root: &Root, id: &str, position: f64, text: &str) -> Fallible {
    root.find(id)?
        .set_value(&position.to_string())
        .set("aria-valuetext", text)?;
    root.find(&format!("{id}-value"))?.text(text);
    Ok(())
}
