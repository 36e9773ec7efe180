//! Routes what concerns a photo: its mask, a fit of it, and a collage by hand.

use kurbo::{Affine, Point};

use super::{
    fit_run::FitRun,
    panel::{Panel, Tab},
    photo::Photo,
    state::Viewer,
};
use crate::{
    fit::{Candidate, FitOptions, Mask},
    scene::{Framing, Row, Scene},
    system::Map,
};

/// The work of a step grows with the square of the number of maps.
const MOST_REFINED: usize = 32;

/// The photo, and what is being done with it.
#[derive(Debug, Default)]
pub(crate) struct Fitting {
    pub photo: Option<Photo>,
    pub options: FitOptions,
    pub run: Option<FitRun>,
    /// Counts the photos, masks and runs so far.
    pub serial: u32,
}

impl Fitting {
    pub(crate) fn mask(&self) -> Option<&Mask> {
        self.photo.as_ref()?.mask().ok()
    }
}

/// What a control asks for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum FitEdit {
    Start,
    Refine,
    /// Ends the run, and takes the best so far.
    Stop,
    ByHand,
    Remove,
    Threshold(Option<f64>),
    Invert(bool),
    /// A side, from the left and clockwise, and the share to leave out there.
    Crop(usize, f64),
    MostMaps(usize),
}

impl FitEdit {
    /// From a control's name and value.
    pub(crate) fn named(name: &str, value: &str) -> Option<Self> {
        let share = || {
            value
                .parse()
                .ok()
                .filter(|share| (0.0..=1.0).contains(share))
        };
        Some(match name {
            "start-fit" => Self::Start,
            "refine" => Self::Refine,
            "stop-fit" => Self::Stop,
            "by-hand" => Self::ByHand,
            "remove-photo" => Self::Remove,
            "threshold" => Self::Threshold(share()),
            "invert" => Self::Invert(value == "true"),
            "most-maps" => Self::MostMaps(
                value
                    .parse()
                    .ok()
                    .filter(|count| (2..=16).contains(count))?,
            ),
            _ => Self::Crop(
                name.strip_prefix("crop-")?
                    .parse()
                    .ok()
                    .filter(|&side| side < 4)?,
                share()?,
            ),
        })
    }
}

impl Viewer {
    /// Shows a photo, and begins to fit it if it has a shape.
    pub(crate) fn open_photo(&mut self, photo: Photo) {
        (self.closed, self.fitting.photo, self.fitting.options.seed) = (false, Some(photo), 0);
        self.notices.clear();
        self.set_panel(Panel::at(Tab::Fit));
        self.edit_fit(FitEdit::Start);
    }

    pub(crate) fn edit_fit(&mut self, edit: FitEdit) {
        let (earlier, fitting) = (self.fitting.run.take(), &mut self.fitting);
        fitting.serial += 1;
        let Some(photo) = &mut fitting.photo else {
            return;
        };
        match edit {
            FitEdit::Start => self.start_fit(),
            FitEdit::Refine => self.start_refining(),
            FitEdit::Stop => earlier.into_iter().for_each(|run| self.take_result(&run)),
            FitEdit::ByHand => self.start_collage(),
            FitEdit::Remove => fitting.photo = None,
            FitEdit::Threshold(threshold) => photo.adjust(|options| options.threshold = threshold),
            FitEdit::Invert(invert) => photo.adjust(|options| options.invert = invert),
            FitEdit::Crop(side, share) => {
                photo.adjust(|options| {
                    options.crop[side] = share.min(0.95 - options.crop[(side + 2) % 4]).max(0.0)
                });
            }
            FitEdit::MostMaps(count) => fitting.options.most_maps = count,
        }
    }

    /// The result of the attempt at this place of the round.
    pub(crate) fn receive_attempt(&mut self, place: usize, result: Candidate) {
        if let (Some(run), Some(Ok(mask))) = (
            &mut self.fitting.run,
            self.fitting.photo.as_ref().map(Photo::mask),
        ) {
            run.receive(place, result, mask);
            if run.is_over() {
                self.edit_fit(FitEdit::Stop);
            }
        }
    }

    fn start_fit(&mut self) {
        let Some(search) = self
            .fitting
            .mask()
            .map(|mask| mask.search(&self.fitting.options))
        else {
            return;
        };
        self.document.change(None, |scene| {
            (scene.framing, scene.script) = (Framing::Fit, None)
        });
        self.growth = None;
        self.follow_document();
        let fitting = &mut self.fitting;
        fitting.run = Some(FitRun::new(fitting.serial, search, None));
        // Asking again tries again.
        fitting.options.seed += 1;
    }

    fn start_refining(&mut self) {
        let (rows, Some(mask)) = (self.document.scene().rows(), self.fitting.mask()) else {
            return;
        };
        let maps = Vec::from_iter(rows.iter().filter(|row| !row.muted).map(|row| row.map));
        if !(2..=MOST_REFINED).contains(&maps.len()) {
            return self
                .notices
                .info(format!("Refine takes from 2 to {MOST_REFINED} maps."));
        }
        self.fitting.run = Some(FitRun::new(
            self.fitting.serial,
            mask.refining(&maps),
            Some(rows.into()),
        ));
    }

    /// Three half-size copies of the shape, to move about.
    fn start_collage(&mut self) {
        let Some(extent) = self.fitting.mask().map(Mask::extent) else {
            return;
        };
        let corners = [
            Point::new(extent.x0, extent.y0),
            Point::new(extent.x1, extent.y0),
            Point::new(extent.center().x, extent.y1),
        ];
        let rows = corners
            .map(|corner| Row::new(Map::from_affine(Affine::scale_about(0.5, corner), None)));
        Scene::from_rows(rows.into())
            .into_iter()
            .for_each(|scene| self.begin_design(scene));
    }

    fn take_result(&mut self, run: &FitRun) {
        let (Some(best), Some(mask)) = (run.best(), self.fitting.mask()) else {
            return;
        };
        let (before, score) = (mask.score(self.scene().system()), mask.score(best.system()));
        let message = match run.start {
            None => {
                self.begin_design(best.clone());
                let verdict = if score < Mask::FAIR_SCORE {
                    "That is a poor fit. In Fit you can check the mask and try again, or improve it here by hand."
                } else {
                    "It is in Mine."
                };
                format!(
                    "{} maps, with a score of {score:.3}. {verdict}",
                    best.rows().len()
                )
            }
            Some(_)
                if score > before && self.document.set_maps(None, best.rows().into()).is_ok() =>
            {
                self.editor.abandon();
                self.end_group();
                format!("The score rose from {before:.3} to {score:.3}.")
            }
            Some(_) => {
                "Nothing better lies near these maps. Move or add one, and try again.".into()
            }
        };
        self.notices.info(message);
    }

    /// Opens maps in the editor, as a design with the photo's name.
    fn begin_design(&mut self, mut scene: Scene) {
        scene.name = self
            .fitting
            .photo
            .as_ref()
            .map(|photo| photo.name.clone())
            .unwrap_or_default();
        scene.colour_like_outlines();
        self.document.set_system(scene);
        self.document.keep();
        self.editor.begin(self.document.scene());
        self.set_panel(Panel::at(Tab::Edit));
        self.follow_document();
    }
}
