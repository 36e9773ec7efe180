//! Keeps the canvas's picture up with the viewer's requests: a draft at once, and then the exact picture.

use fern::internal::{Layer, Queue, Render, Rendering, SearchOutcome};

use super::{replay::Replay, request::Request};

/// During a gesture each picture is out of date before it is finished. It is finished all the same, or there would
/// never be one, unless it has already taken this many seconds.
const PATIENCE: f64 = 0.5;

/// The answer to a request.
#[derive(Debug)]
pub struct Picture {
    pub request: Request,
    /// `None` where the canvas draws it as GL points.
    pub layer: Option<Layer>,
    search: SearchOutcome,
    draft: bool,
}

impl Picture {
    /// Whether the view is known to be empty. A draft may only have missed what is there.
    pub fn is_blank(&self) -> bool {
        let shows_nothing = self.layer.as_ref().is_some_and(|layer| layer.blank);
        let is_certain = !self.draft || self.search == SearchOutcome::Complete;
        shows_nothing && is_certain
    }

    pub(crate) fn is_incomplete(&self) -> bool {
        !self.draft && self.search.ran_out(self.is_blank())
    }
}

/// A picture that the queue is drawing.
#[derive(Debug)]
struct Pending {
    request: Request,
    draft: bool,
    render: Render,
    /// The seconds for which it is worth waiting, though nobody wants it any more.
    patience: f64,
}

/// The picture that is showing, and the one that is on its way.
#[derive(Debug, Default)]
pub struct Display {
    picture: Option<Picture>,
    pending: Option<Pending>,
    /// The last request that could not be met. It is not tried again.
    failed: Option<Request>,
    replay: Replay,
}

impl Display {
    pub fn picture(&self) -> Option<&Picture> {
        self.picture.as_ref()
    }

    /// Whether there is more to do for `request`.
    pub fn is_busy(&self, request: &Request) -> bool {
        let is_shown = self
            .picture()
            .is_some_and(|picture| !picture.draft && picture.request == *request);
        let has_failed = self.failed.as_ref() == Some(request);
        self.pending.is_some() || !(is_shown || has_failed)
    }

    /// Takes note that the canvas has drawn `request` by itself.
    pub fn set_points(&mut self, request: Request) {
        let picture = Picture {
            request,
            layer: None,
            search: SearchOutcome::Complete,
            draft: false,
        };
        *self = Self {
            picture: Some(picture),
            ..Self::default()
        };
    }

    /// Collects what is finished and orders what is next. Returns whether there is a new picture.
    /// `seconds` have passed since the last call.
    pub fn update(
        &mut self,
        request: &Request,
        queue: &mut Queue,
        seconds: f64,
    ) -> Result<bool, String> {
        let is_fresh = self.collect(request, seconds)?;
        if self.pending.is_some() || !self.is_busy(request) {
            return Ok(is_fresh);
        }
        if let Some(layer) = self.replay.draw(request) {
            let search = SearchOutcome::Complete;
            let rendering = layer.map(|layer| Rendering { layer, search });
            self.show(request.clone(), false, rendering)?;
            return Ok(true);
        }
        self.order(request, queue);
        Ok(is_fresh)
    }

    /// Shows the pending picture if it is finished, and returns whether it did. One that is of no more use is dropped,
    /// which stops the work on it.
    fn collect(&mut self, request: &Request, seconds: f64) -> Result<bool, String> {
        let Some(mut pending) = self.pending.take() else {
            return Ok(false);
        };
        if !pending.request.is_like(request) {
            return Ok(false);
        }
        if let Some(result) = pending.render.take() {
            self.show(pending.request, pending.draft, result)?;
            return Ok(true);
        }
        pending.patience -= seconds;
        if pending.request == *request || pending.patience > 0.0 {
            self.pending = Some(pending);
        }
        Ok(false)
    }

    /// Orders a draft, or the exact picture if the one that is showing can stand in for a draft.
    fn order(&mut self, request: &Request, queue: &mut Queue) {
        let stand_in = self
            .picture()
            .filter(|picture| picture.request.lines_up_with(request));
        let draft = stand_in.is_none();
        // A picture that only improves on a draft is dropped at the first change, so that the next draft comes at once.
        let improves_draft = stand_in.is_some_and(|picture| picture.draft);
        self.pending = Some(Pending {
            request: request.clone(),
            draft,
            render: queue.submit(request.job(draft)),
            patience: if improves_draft { 0.0 } else { PATIENCE },
        });
    }

    fn show(
        &mut self,
        request: Request,
        draft: bool,
        result: Result<Rendering, String>,
    ) -> Result<(), String> {
        match result {
            Ok(Rendering { layer, search }) => {
                self.picture = Some(Picture {
                    request,
                    layer: Some(layer),
                    search,
                    draft,
                });
                Ok(())
            }
            Err(error) => {
                self.failed = Some(request);
                Err(error)
            }
        }
    }
}
