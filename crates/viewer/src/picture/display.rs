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
        self.layer.as_ref().is_some_and(|layer| layer.blank)
            && (!self.draft || self.search == SearchOutcome::Complete)
    }

    pub(crate) fn is_incomplete(&self) -> bool {
        !self.draft && self.search.ran_out(self.is_blank())
    }
}

#[derive(Debug)]
struct Pending {
    request: Request,
    draft: bool,
    render: Render,
    /// The seconds for which it is worth waiting, though nobody wants it any more.
    patience: f64,
}

#[derive(Debug, Default)]
pub struct Display {
    picture: Option<Picture>,
    pending: Option<Pending>,
    /// The last request that could not be met. It is not tried again.
    failed: Option<Request>,
    replay: Option<Replay>,
}

impl Display {
    pub fn picture(&self) -> Option<&Picture> {
        self.picture.as_ref()
    }

    pub fn is_busy(&self, request: &Request) -> bool {
        let shown = self
            .picture
            .as_ref()
            .is_some_and(|picture| !picture.draft && picture.request == *request);
        self.pending.is_some() || !(shown || self.failed.as_ref() == Some(request))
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
        let mut fresh = false;
        if let Some(mut pending) = self.pending.take() {
            pending.patience -= seconds;
            let wanted = pending.request == *request;
            match pending.render.take() {
                _ if !pending.request.is_like(request) => {}
                Some(result) => fresh = self.show(pending.request, pending.draft, result)?,
                None => self.pending = (wanted || pending.patience > 0.0).then_some(pending),
            }
        }
        if self.pending.is_some() || !self.is_busy(request) {
            return Ok(fresh);
        }
        if let Some(layer) = Replay::draw(&mut self.replay, request) {
            return self.show(
                request.clone(),
                false,
                layer.map(|layer| Rendering {
                    layer,
                    search: SearchOutcome::Complete,
                }),
            );
        }

        // A picture that only improves on a draft is dropped at the first change, so that the next draft comes at once.
        let stand_in = self
            .picture
            .as_ref()
            .filter(|picture| picture.request.lines_up_with(request));
        let patience = if stand_in.is_some_and(|picture| picture.draft) {
            0.0
        } else {
            PATIENCE
        };
        let draft = stand_in.is_none();
        self.pending = Some(Pending {
            request: request.clone(),
            draft,
            render: queue.submit(request.job(draft)),
            patience,
        });
        Ok(fresh)
    }

    fn show(
        &mut self,
        request: Request,
        draft: bool,
        result: Result<Rendering, String>,
    ) -> Result<bool, String> {
        let Rendering { layer, search } =
            result.inspect_err(|_| self.failed = Some(request.clone()))?;
        self.picture = Some(Picture {
            request,
            layer: Some(layer),
            search,
            draft,
        });
        Ok(true)
    }
}
