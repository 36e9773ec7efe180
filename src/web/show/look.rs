//! Style, colour and ground.

use crate::{
    picture::GREENS,
    scene::{Scene, Style},
    viewer::{DOT_COUNTS, Viewer, words},
    web::{Fallible, dom},
};

pub(super) fn show(viewer: &Viewer) -> Fallible {
    let scene = viewer.scene();
    dom::id("style")?.choose(&scene.style.to_string())?;
    for style in [Style::Dots, Style::Smooth, Style::Steps] {
        dom::id(&format!("for-{style}"))?.show(scene.style == style)?;
    }

    let count = scene.points.unwrap_or(Scene::DEFAULT_DOTS);
    let stop = DOT_COUNTS.iter().filter(|&&stop| stop < count).count();
    show_slider("dots", stop as f64, &words::grouped(count))?;
    show_slider("exposure", scene.exposure, &words::brief(scene.exposure))?;
    show_slider("gamma", scene.gamma, &words::brief(scene.gamma))?;
    dom::id("iters")?.offer_value(&scene.iters.map(|steps| steps.to_string()).unwrap_or_default());
    let rounds = scene.iters.unwrap_or(Scene::DEFAULT_ROUNDS);
    dom::id("rounds")?.offer_value(&rounds.to_string());
    dom::id("fewer")?.enable(rounds > 0)?;

    // The greens go in ahead of the choice that the markup already has.
    let inks = dom::id("inks")?;
    for _ in inks.0.child_element_count() as usize..=GREENS.len() {
        inks.0.insert_adjacent_element("afterbegin", &dom::copy_of("new-ink")?.0)?;
    }
    for (index, green) in GREENS.iter().enumerate() {
        let label = inks.child(index)?;
        label.set("title", green.name)?.set("style", &format!("--map:{}", green.on(scene.ground)))?;
        label.child(0)?.set("value", green.name)?.set("aria-label", &format!("{} green", green.name))?;
    }
    inks.choose(&scene.ink.to_string())?;
    dom::id("ground")?.choose(&scene.ground.to_string())
}

fn show_slider(id: &str, position: f64, text: &str) -> Fallible {
    dom::id(id)?.set_value(&position.to_string()).set("aria-valuetext", text)?;
    dom::id(&format!("{id}-value"))?.text(text);
    Ok(())
}
