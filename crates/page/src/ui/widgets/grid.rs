//! A scrolling grid of named thumbnails.
//!
//! It is a virtual list: only the cells in sight exist, so that thousands cost no more than a screenful.

use fern::{
    Ground,
    internal::{Queue, SceneJson},
};
use fern_browser::dom::{Fallible, Root, Widget};
use fern_viewer::{Viewer, labels};

use super::{
    card,
    grid_geometry::GridGeometry,
    thumbnail::{self, Thumbnails},
};

/// The list's only child. It is as tall as all the rows together, and holds the cells.
const SHEET: usize = 0;
/// This many pictures for each worker keep it busy until the next frame.
const ORDERS_PER_WORKER: usize = 3;

/// What a grid shows. Items are known by their index.
pub(crate) trait GridItems {
    /// Those that the search finds, in rising order.
    fn listed(&self) -> Vec<usize>;
    fn chosen(&self) -> Option<usize>;
    fn title(&self, index: usize) -> String;
    /// Changes whenever the picture does.
    fn version(&self, index: usize) -> String;
    /// The scene that choosing it shows, or why there is none.
    fn picture(&self, index: usize) -> Result<SceneJson, String>;
}

pub(crate) struct ThumbnailGrid {
    /// The list's element.
    id: &'static str,
    /// The pictures that are not yet ordered, the most wanted last.
    wanted: Vec<WantedPicture>,
    /// The chosen item's place when it was last brought into view.
    revealed: Option<usize>,
}

struct WantedPicture {
    cell: Widget,
    index: usize,
}

impl ThumbnailGrid {
    pub(crate) fn new(id: &'static str) -> Self {
        Self {
            id,
            wanted: Vec::new(),
            revealed: None,
        }
    }

    pub(crate) fn is_behind(&self) -> bool {
        !self.wanted.is_empty()
    }

    pub(crate) fn want_nothing(&mut self) {
        self.wanted.clear();
    }

    /// Returns how many items are listed.
    pub(crate) fn show(&mut self, root: &Root, items: &dyn GridItems) -> Fallible<usize> {
        let list = root.find(self.id)?;
        let listed = items.listed();
        let geometry = GridGeometry::new(listed.len(), list.client_width().into());
        let sheet = list.child(SHEET)?;
        list.set("data-columns", &geometry.columns.to_string())?;
        sheet.set("style", &format!("height:{}px", geometry.total_height()))?;

        let height = f64::from(list.client_height());
        let chosen_place = items
            .chosen()
            .and_then(|index| listed.binary_search(&index).ok());
        if let Some(place) = chosen_place
            && self.revealed != chosen_place
        {
            self.revealed = chosen_place;
            let scroll_top = geometry.scroll_to_reveal(place, list.scroll_top().into(), height);
            list.set_scroll_top(scroll_top as i32);
        }

        let viewport = geometry.viewport(list.scroll_top().into(), height);
        let cell_count = viewport.with_cells.len();
        sheet.fill(&root.find("new-item")?, cell_count)?;
        list.toggle("aria-activedescendant", false)?;
        self.wanted.clear();
        for place in viewport.with_cells {
            // The cells are a ring buffer, so each keeps its item for as long as that is in sight.
            let cell = sheet.child(place % cell_count)?;
            let index = listed[place];
            let title = items.title(index);
            let is_chosen = chosen_place == Some(place);
            self.place_cell(&cell, &geometry, place, index)?;
            cell.set_aria("aria-selected", is_chosen)?;
            cell.set("title", &title)?;
            cell.child(card::TITLE)?.set_text(&title);
            if is_chosen {
                list.set("aria-activedescendant", &cell.get("id"))?;
            }

            if cell.get("data-version") != items.version(index) {
                clear_if_other_item(&cell, &title)?;
                let picture = WantedPicture { cell, index };
                if viewport.in_sight.contains(&place) {
                    self.want_in_sight(picture, listed[viewport.in_sight.start]);
                } else {
                    self.wanted.insert(0, picture);
                }
            }
        }
        Ok(listed.len())
    }

    /// Puts a cell at a place in the grid, and makes it stand for the item with this index.
    fn place_cell(
        &self,
        cell: &Widget,
        geometry: &GridGeometry,
        place: usize,
        index: usize,
    ) -> Fallible {
        cell.set("style", &geometry.style_of(place))?;
        cell.set("id", &format!("{}-{index}", self.id))?;
        cell.set("data-do", self.id)?;
        cell.set("value", &index.to_string())?;
        cell.set("aria-posinset", &(place + 1).to_string())?;
        cell.set("aria-setsize", &geometry.places.to_string())
    }

    /// Pictures in sight are drawn from the top down, and before those of the row above them.
    fn want_in_sight(&mut self, picture: WantedPicture, first_in_sight: usize) {
        let above = self
            .wanted
            .iter()
            .filter(|other| other.index < first_in_sight);
        self.wanted.insert(above.count(), picture);
    }

    /// Orders as many pictures as keep the workers busy until the next frame.
    pub(crate) fn order(
        &mut self,
        viewer: &Viewer,
        items: &dyn GridItems,
        thumbnails: &mut Thumbnails,
        queue: &mut Queue,
    ) -> Fallible {
        // What is on order for these cells is out of date.
        for picture in &self.wanted {
            thumbnails.cancel(&picture.cell.child(card::IMAGE)?);
        }
        while thumbnails.on_order() < ORDERS_PER_WORKER * queue.width()
            && let Some(WantedPicture { cell, index }) = self.wanted.pop()
        {
            cell.set("data-version", &items.version(index))?;
            let image = cell.child(card::IMAGE)?;
            match items.picture(index) {
                Ok(scene) => {
                    let render = queue.submit_thumbnail(&scene, thumbnail::side(&image, viewer));
                    image.set("style", &style_of(scene.ground()))?;
                    thumbnails.order(image, render, scene.flat_colour());
                }
                Err(why) => cell.child(card::PROBLEM)?.set_text(&why),
            }
        }
        Ok(())
    }
}

/// Takes away the picture of the cell's last item. A design that has only been changed keeps its old picture meanwhile.
fn clear_if_other_item(cell: &Widget, title: &str) -> Fallible {
    if cell.get("data-item") != title {
        cell.set("data-item", title)?;
        cell.set("data-version", "")?;
        cell.child(card::IMAGE)?.toggle("src", false)?;
        cell.child(card::PROBLEM)?.set_text("");
    }
    Ok(())
}

/// A thumbnail has its own ground, which need not be the page's.
fn style_of(ground: Ground) -> String {
    match ground {
        Ground::Solid(colour) => format!("background:{colour}"),
        _ => String::new(),
    }
}

/// `12 designs`, or `3 of 12 designs` during a search.
pub(crate) fn count_label(found: usize, all: usize, noun: &str) -> String {
    let whole = labels::counted(all as u64, noun);
    if found == all {
        whole
    } else {
        format!("{} of {whole}", labels::grouped(found as u64))
    }
}
