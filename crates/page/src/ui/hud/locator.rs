//! What tells a zoomed view where it is: the small map, the copy's address, and the way to the nearest part.

use fern::{
    Rgb, System,
    internal::{InkExt, Queue, SceneJson},
};
use fern_browser::{
    canvas::Canvas,
    dom::{Fallible, Root},
};
use fern_viewer::{
    Viewer, labels,
    navigation::{Camera, Minimap, Whereabouts},
};

use crate::ui::widgets::{Thumbnails, thumbnail};

/// A marker that is less than this percentage of the small map's height is drawn as a ring.
const TINY_MARKER: f64 = 6.0;

#[derive(Default)]
pub(crate) struct Locator {
    /// What the small map was ordered for.
    minimap: Option<MinimapSource>,
    /// The view that was last looked up, and what was found.
    camera: Option<Camera>,
    whereabouts: Option<Whereabouts>,
}

struct MinimapSource {
    system: System,
    ink: Option<Rgb>,
}

impl Locator {
    pub(crate) fn is_behind(&self, viewer: &Viewer) -> bool {
        if !viewer.shows_minimap() {
            return false;
        }
        !self.has_minimap(viewer) || self.camera != Some(viewer.camera())
    }

    /// Orders the small map's picture, if that is out of date.
    pub(crate) fn order(
        &mut self,
        root: &Root,
        viewer: &Viewer,
        thumbnails: &mut Thumbnails,
        queue: &mut Queue,
    ) -> Fallible {
        if !viewer.shows_minimap() || self.has_minimap(viewer) {
            return Ok(());
        }
        let image = root.find("whole")?;
        let system = viewer.scene().system().clone();
        let ink = minimap_ink(viewer);
        let scene = SceneJson::of_maps(system.maps()).with_rule(system.rule());
        let render = queue.submit_thumbnail(&scene, thumbnail::side(&image, viewer));
        thumbnails.order(image, render, ink);
        self.minimap = Some(MinimapSource { system, ink });
        // What was found in another system says nothing about this one.
        self.camera = None;
        Ok(())
    }

    /// Finds where the view is. This takes a search, so it is for when the picture is finished.
    pub(crate) fn look_up(&mut self, viewer: &Viewer) {
        if self.is_behind(viewer) {
            self.camera = Some(viewer.camera());
            self.whereabouts = Whereabouts::of(viewer.scene().system(), viewer.camera());
        }
    }

    pub(crate) fn show(&self, root: &Root, viewer: &Viewer, canvas: &Canvas) -> Fallible {
        self.show_remark(root, viewer, canvas)?;
        root.find("locator")?.show(viewer.shows_minimap())?;
        if viewer.shows_minimap() {
            show_marker(root, viewer)?;
            self.show_address(root, viewer)?;
        }
        Ok(())
    }

    fn has_minimap(&self, viewer: &Viewer) -> bool {
        let Some(source) = &self.minimap else {
            return false;
        };
        source.system == *viewer.scene().system() && source.ink == minimap_ink(viewer)
    }

    /// Over a blank picture, the remark also points to the nearest part of the attractor.
    fn show_remark(&self, root: &Root, viewer: &Viewer, canvas: &Canvas) -> Fallible {
        let remark = viewer.remark(canvas.picture());
        let bearing = match (&self.whereabouts, canvas.picture()) {
            (Some(Whereabouts::Beside(degrees)), Some(picture)) if picture.is_blank() => {
                Some(*degrees)
            }
            _ => None,
        };
        let mut text = remark.unwrap_or_default().to_owned();
        if let Some(degrees) = bearing {
            text += &labels::way(degrees);
        }
        root.find("remark")?.show(remark.is_some())?;
        root.find("remark-text")?.set_text(&text);
        root.find("go-there")?.show(bearing.is_some())?;
        let rotation = format!("rotate:{:.0}deg", bearing.unwrap_or(0.0));
        root.find("compass")?.set("style", &rotation)
    }

    fn show_address(&self, root: &Root, viewer: &Viewer) -> Fallible {
        let address = match &self.whereabouts {
            Some(Whereabouts::In(address)) if !address.maps.is_empty() => Some(address),
            _ => None,
        };
        let details = root.find("address")?;
        details.show(address.is_some())?;
        details.toggle("data-stale", self.camera != Some(viewer.camera()))?;
        let chain = address.map(|address| labels::chain(&address.maps));
        root.find("chain")?.set_text(&chain.unwrap_or_default());
        let is_one_of_several = address.is_some_and(|address| address.overlapped);
        root.find("several")?.show(is_one_of_several)
    }
}

/// The scene's own ink, unless that has many colours.
fn minimap_ink(viewer: &Viewer) -> Option<Rgb> {
    let scene = viewer.scene();
    scene
        .ink
        .on(scene.ground)
        .or(thumbnail::default_ink(viewer))
}

/// Marks the view on the small map, in percentages of that map's sides.
fn show_marker(root: &Root, viewer: &Viewer) -> Fallible {
    let area = Minimap::new(viewer.scene().system()).marker(viewer.camera());
    let x = area.center().x * 100.0;
    let y = area.center().y * 100.0;
    let width = area.width() * 100.0;
    let height = area.height() * 100.0;
    let style = format!("left:{x:.2}%;top:{y:.2}%;width:{width:.2}%;height:{height:.2}%");
    let marker = root.find("marker")?;
    marker.set("style", &style)?;
    marker.toggle("data-tiny", height < TINY_MARKER)
}
