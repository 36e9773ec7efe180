//! What tells a zoomed view where it is: the small map, the copy's address, and the way to the nearest part.

use fern::{
    Ink, Rgb, System,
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

use super::thumbnail::{self, Thumbnails};

#[derive(Default)]
pub(super) struct Locator {
    /// The system and the ink that the map was ordered for.
    map: Option<(System, Option<Rgb>)>,
    /// The view that was last looked up, and what was found.
    camera: Option<Camera>,
    whereabouts: Option<Whereabouts>,
}

fn ink(viewer: &Viewer) -> Option<Rgb> {
    let scene = viewer.scene();
    scene
        .ink
        .on(scene.ground)
        .or(Ink::Green(0).on(scene.ground))
}

impl Locator {
    fn has_map(&self, viewer: &Viewer) -> bool {
        self.map
            .as_ref()
            .is_some_and(|map| map.0 == *viewer.scene().system() && map.1 == ink(viewer))
    }

    pub(super) fn is_behind(&self, viewer: &Viewer) -> bool {
        viewer.shows_minimap() && !(self.has_map(viewer) && self.camera == Some(viewer.camera()))
    }

    pub(super) fn order(
        &mut self,
        root: &Root,
        viewer: &Viewer,
        thumbnails: &mut Thumbnails,
        queue: &mut Queue,
    ) -> Fallible {
        if viewer.shows_minimap() && !self.has_map(viewer) {
            let (image, system) = (root.find("whole")?, viewer.scene().system());
            let render = queue.submit_thumbnail(
                &SceneJson::of_maps(system.maps()),
                thumbnail::side(&image, viewer.stage.screen),
            );
            thumbnails.order(image, render, ink(viewer));
            (self.map, self.camera) = (Some((system.clone(), ink(viewer))), None);
        }
        Ok(())
    }

    /// This takes a search, so it is for when the picture is finished.
    pub(super) fn look_up(&mut self, viewer: &Viewer) {
        if self.is_behind(viewer) {
            (self.camera, self.whereabouts) = (
                Some(viewer.camera()),
                Whereabouts::of(viewer.scene().system(), viewer.camera()),
            );
        }
    }

    pub(super) fn show(&self, root: &Root, viewer: &Viewer, canvas: &Canvas) -> Fallible {
        let remark = viewer.remark(canvas.picture());
        let way = match self.whereabouts {
            Some(Whereabouts::Beside(degrees))
                if canvas.picture().is_some_and(|shown| shown.is_blank()) =>
            {
                Some(degrees)
            }
            _ => None,
        };
        root.find("remark")?.show(remark.is_some())?;
        root.find("remark-text")?.text(
            &(remark.unwrap_or_default().to_owned() + &way.map(labels::way).unwrap_or_default()),
        );
        root.find("go-there")?.show(way.is_some())?;
        root.find("compass")?
            .set("style", &format!("rotate:{:.0}deg", way.unwrap_or(0.0)))?;

        root.find("locator")?.show(viewer.shows_minimap())?;
        if !viewer.shows_minimap() {
            return Ok(());
        }
        let marker = Minimap::new(viewer.scene().system()).marker(viewer.camera());
        let [x, y, width, height] = [
            marker.center().x,
            marker.center().y,
            marker.width(),
            marker.height(),
        ]
        .map(|v| v * 100.0);
        let place = format!("left:{x:.2}%;top:{y:.2}%;width:{width:.2}%;height:{height:.2}%");
        root.find("marker")?
            .set("style", &place)?
            .toggle("data-tiny", height < 6.0)?;

        let address = match &self.whereabouts {
            Some(Whereabouts::In(address)) if !address.maps.is_empty() => Some(address),
            _ => None,
        };
        root.find("address")?
            .show(address.is_some())?
            .toggle("data-stale", self.camera != Some(viewer.camera()))?;
        root.find("chain")?.text(
            &address
                .map(|address| labels::chain(&address.maps))
                .unwrap_or_default(),
        );
        root.find("several")?
            .show(address.is_some_and(|address| address.overlapped))
            .map(drop)
    }
}
