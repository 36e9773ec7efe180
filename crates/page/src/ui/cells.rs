//! A scrolling grid of named thumbnails. Only the cells in sight exist, so that thousands cost no more than a screenful.

use std::ops::Range;

use fern::{
    Ink,
    internal::{InkExt, Queue, SceneJson},
};
use fern_browser::dom::{Fallible, Root, Widget};
use fern_viewer::{Viewer, labels};

use super::thumbnail::{self, Thumbnails};

/// In CSS pixels: the least width of a cell, and the room under its picture.
const CELL: f64 = 100.0;
const LABEL: f64 = 22.0;

/// What a grid shows. Items are known by their index.
pub(super) trait Items {
    /// Those that the search finds, in order.
    fn listed(&self) -> Vec<usize>;
    fn chosen(&self) -> Option<usize>;
    fn title(&self, index: usize) -> String;
    /// Changes whenever the picture does.
    fn version(&self, index: usize) -> String;
    /// Its maps, or why it has none.
    fn picture(&self, index: usize) -> Result<SceneJson, String>;
}

pub(super) struct Cells {
    /// The list's element.
    id: &'static str,
    /// The cells whose pictures are not yet ordered, each with its item, the most wanted last.
    wanted: Vec<(Widget, usize)>,
    /// The chosen item's place when it was last brought into view.
    revealed: Option<usize>,
}

impl Cells {
    pub(super) fn new(id: &'static str) -> Self {
        Self {
            id,
            wanted: Vec::new(),
            revealed: None,
        }
    }

    pub(super) fn is_behind(&self) -> bool {
        !self.wanted.is_empty()
    }

    /// Returns how many items are listed.
    pub(super) fn show(
        &mut self,
        root: &Root,
        viewer: &Viewer,
        items: &dyn Items,
    ) -> Fallible<usize> {
        let (list, listed) = (root.find(self.id)?, items.listed());
        let (width, sheet) = (f64::from(list.0.client_width()).max(CELL), list.child(0)?);
        let columns = (width / CELL) as usize;
        let (across, down) = (width / columns as f64, width / columns as f64 + LABEL);
        list.set("data-columns", &columns.to_string())?;
        sheet.set(
            "style",
            &format!("height:{}px", listed.len().div_ceil(columns) as f64 * down),
        )?;

        let (height, chosen) = (
            f64::from(list.0.client_height()),
            items
                .chosen()
                .and_then(|chosen| listed.binary_search(&chosen).ok()),
        );
        if let Some(place) =
            chosen.filter(|_| std::mem::replace(&mut self.revealed, chosen) != chosen)
        {
            let top = (place / columns) as f64 * down;
            list.0.set_scroll_top(
                f64::from(list.0.scroll_top())
                    .max(top + down - height)
                    .min(top) as _,
            );
        }

        // A cell keeps its item for as long as that is in sight. One more row is kept ready on either side.
        let (first_row, rows) = (
            (f64::from(list.0.scroll_top()) / down) as usize,
            (height / down) as usize + 2,
        );
        let places = |rows: Range<usize>| {
            (rows.start * columns).min(listed.len())..(rows.end * columns).min(listed.len())
        };
        let (kept, seen) = (
            places(first_row.saturating_sub(1)..first_row + rows + 1),
            places(first_row..first_row + rows),
        );
        let count = listed.len().min((rows + 2) * columns);
        sheet.fill(&root.find("new-item")?, count)?;
        list.toggle("aria-activedescendant", false)?;
        self.wanted.clear();
        for place in
            kept.start.min(listed.len() - count)..kept.start.min(listed.len() - count) + count
        {
            let (cell, index) = (sheet.child(place % count)?, listed[place]);
            let (left, top) = (
                (place % columns) as f64 * across,
                (place / columns) as f64 * down,
            );
            cell.set(
                "style",
                &format!("left:{left}px;top:{top}px;width:{across}px;height:{down}px"),
            )?;
            cell.set("id", &format!("{}-{index}", self.id))?
                .set("data-do", self.id)?
                .set("value", &index.to_string())?;
            cell.set("aria-posinset", &(place + 1).to_string())?
                .set("aria-setsize", &listed.len().to_string())?;
            cell.set_aria("aria-selected", chosen == Some(place))?
                .set("title", &items.title(index))?
                .child(1)?
                .text(&items.title(index));
            if chosen == Some(place) {
                list.set("aria-activedescendant", &cell.get("id"))?;
            }
            if cell.get("data-version") != version(viewer, items, index) {
                // A design that has only been changed keeps its old picture meanwhile.
                if cell.get("data-item") != items.title(index) {
                    cell.set("data-item", &items.title(index))?
                        .set("data-version", "")?
                        .child(0)?
                        .toggle("src", false)?;
                    cell.child(2)?.text("");
                }
                self.wanted.insert(
                    if seen.contains(&place) {
                        self.wanted
                            .iter()
                            .filter(|(_, other)| *other < listed[seen.start])
                            .count()
                    } else {
                        0
                    },
                    (cell, index),
                );
            }
        }
        Ok(listed.len())
    }

    /// Orders as many pictures as keep the workers busy until the next frame.
    pub(super) fn order(
        &mut self,
        viewer: &Viewer,
        items: &dyn Items,
        thumbnails: &mut Thumbnails,
        queue: &mut Queue,
    ) -> Fallible {
        self.wanted
            .iter()
            .try_for_each(|(cell, _)| cell.child(0).map(|image| thumbnails.cancel(&image)))?;
        while let Some((cell, index)) = self
            .wanted
            .pop_if(|_| thumbnails.on_order() < 3 * queue.width())
        {
            let image = cell
                .set("data-version", &version(viewer, items, index))?
                .child(0)?;
            match items.picture(index) {
                Ok(scene) => {
                    let render = queue
                        .submit_thumbnail(&scene, thumbnail::side(&image, viewer.stage.screen));
                    thumbnails.order(image, render, Ink::Green(0).on(viewer.scene().ground));
                }
                Err(why) => _ = cell.child(2)?.text(&why),
            }
        }
        Ok(())
    }

    pub(super) fn rest(&mut self) {
        self.wanted.clear();
    }
}

fn version(viewer: &Viewer, items: &dyn Items, index: usize) -> String {
    format!(
        "{} {}",
        items.version(index),
        viewer.scene().ground.is_light()
    )
}

/// `12 designs`, or `3 of 12 designs` during a search.
pub(super) fn count(found: usize, all: usize, noun: &str) -> String {
    let whole = labels::counted(all as u64, noun);
    if found == all {
        whole
    } else {
        format!("{} of {whole}", labels::grouped(found as u64))
    }
}
