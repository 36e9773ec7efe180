//! The Fit tab, and the photo under the picture with its score.

use fern::{
    Mask, System,
    internal::{MapExt, MaskExt, SceneExt, SystemExt},
};
use fern_browser::{
    dom::{self, Fallible, Root, Widget},
    surface::flat_context,
};
use fern_viewer::{Tab, Viewer, fit::Photo, labels};
use kurbo::{Affine, Point};
use wasm_bindgen::Clamped;
use web_sys::ImageData;

/// A score takes a million points, so there are this many milliseconds between two.
const SCORE_GAP: f64 = 120.0;

/// What the DOM was last told. Both go by the fitting's serial.
#[derive(Default)]
pub(super) struct Shown {
    painted: u32,
    scored: Option<(u32, System)>,
    scored_at: f64,
}

impl Shown {
    pub(super) fn show(&mut self, root: &Root, viewer: &Viewer) -> Fallible {
        let (photo, run) = (viewer.underlay(), viewer.stage.mode.fit_run());
        root.find("underlay")?.show(photo.is_some())?;
        root.find("copies")?
            .show(photo.is_some() && run.is_none())?;
        // Until there is a result, the system that is open has nothing to do with the photo.
        let bounds = viewer.scene().system().bounding_box();
        let is_apart = |photo: &Photo| !photo.frame().inflate(0.5, 0.5).contains_rect(bounds);
        let is_bare = viewer.panel.shows(Tab::Fit)
            && run.is_none_or(|run| run.best().is_none())
            && photo.is_some_and(is_apart);
        root.find("viewer")?.toggle("data-bare-photo", is_bare)?;
        root.find("tracing")?.show(
            photo.is_some() && viewer.fitting.mask().is_some() && (run.is_some() || !is_bare),
        )?;
        let Some(photo) = photo else { return Ok(()) };

        root.find("fit-progress")?
            .show(run.is_some())?
            .set("value", &run.map_or(0.0, |run| run.progress()).to_string())?;
        root.find("stop-fit")?.show(run.is_some())?;
        root.find("refine")?.show(run.is_none())?;
        if std::mem::replace(&mut self.painted, viewer.fitting.serial) != viewer.fitting.serial {
            paint(&root.find("underlay")?, photo, &photo.rgba)?;
            paint(&root.find("mask")?, photo, &photo.marked())?;
            root.find("shape")?.set("d", &photo.rough_shape())?;
        }

        // From the plane to the screen. Deep in a zoom, a pixel of the photo is larger than any browser can draw.
        let camera = viewer.camera();
        let (origin, scale) = (
            camera.on_screen(Point::ZERO),
            camera.size.height / camera.view.height(),
        );
        let to_screen = Affine::new([scale, 0.0, 0.0, -scale, origin.x, origin.y])
            * Affine::scale(f64::from(scale < 1e5));
        let pixel = 1.0 / f64::from(photo.height());
        root.find("underlay")?.set_style(
            "transform",
            &matrix(to_screen * Affine::new([pixel, 0.0, 0.0, -pixel, 0.0, 1.0])),
        )?;

        // The collage: each map's copy of the shape.
        let (rows, copies) = (viewer.scene().rows(), root.find("copies")?);
        let page = viewer.editor.page(rows.len());
        copies.fill(&root.find("new-copy")?, page.len())?;
        for (place, map) in page.enumerate() {
            let copy = copies.child(place)?;
            copy.show(!rows[map].muted)?
                .toggle("data-selected", map == viewer.editor.selected())?;
            copy.set("transform", &matrix(to_screen * rows[map].map.affine()))?;
            copy.set_style("--map", &viewer.scene().outline_of(map).to_string())?;
        }
        Ok(())
    }

    pub(super) fn is_behind(&self, viewer: &Viewer) -> bool {
        let is_scored = |(serial, system): &(u32, System)| {
            *serial == viewer.fitting.serial && system == viewer.best_so_far().system()
        };
        viewer.underlay().is_some()
            && viewer.fitting.mask().is_some()
            && !self.scored.as_ref().is_some_and(is_scored)
    }

    /// Brings the score up to date, if that is due.
    pub(super) fn work(&mut self, root: &Root, viewer: &Viewer) -> Fallible {
        if let Some(mask) = viewer
            .fitting
            .mask()
            .filter(|_| self.is_behind(viewer) && dom::now() > self.scored_at + SCORE_GAP)
        {
            let system = viewer.best_so_far().system();
            root.find("score")?
                .text(&format!("Score {:.3}", mask.score(system)));
            (self.scored, self.scored_at) =
                (Some((viewer.fitting.serial, system.clone())), dom::now());
        }
        Ok(())
    }
}

pub(super) fn show_controls(root: &Root, viewer: &Viewer) -> Fallible {
    root.find("for-photo")?
        .show(viewer.fitting.photo.is_some())?;
    root.find("no-photo")?
        .show(viewer.fitting.photo.is_none())?;
    let Some(photo) = &viewer.fitting.photo else {
        return Ok(());
    };
    let (options, mask) = (photo.options(), photo.mask());
    root.find("photo-name")?.text(&labels::name(&photo.name));
    root.find("mask-problem")?.text(
        &mask
            .err()
            .map(|error| format!("There is nothing to fit: {error}."))
            .unwrap_or_default(),
    );
    let threshold = options
        .threshold
        .or(mask.ok().map(Mask::threshold))
        .unwrap_or(0.2);
    root.find("threshold")?.set_value(&threshold.to_string());
    root.find("own-threshold")?
        .enable(options.threshold.is_some())?;
    root.find("invert")?.set_checked(options.invert)?;
    for (side, share) in options.crop.iter().enumerate() {
        root.find(&format!("crop-{side}"))?
            .set_value(&share.to_string());
    }
    root.find("most-maps")?
        .set_value_unless_focused(&viewer.fitting.options.most_maps.to_string());
    root.find("start-fit")?
        .enable(mask.is_ok() && viewer.stage.mode.fit_run().is_none())?;
    root.find("by-hand")?.enable(mask.is_ok()).map(drop)
}

fn paint(canvas: &Widget, photo: &Photo, rgba: &[u8]) -> Fallible {
    let pixels = ImageData::new_with_u8_clamped_array(Clamped(rgba), photo.width)?;
    flat_context(canvas, (photo.width, photo.height()))?.put_image_data(&pixels, 0.0, 0.0)
}

fn matrix(map: Affine) -> String {
    format!(
        "matrix({})",
        map.as_coeffs().map(|number| number.to_string()).join(",")
    )
}
