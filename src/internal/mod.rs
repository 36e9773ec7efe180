//! What Fern's page and element need of the engine, and no other program should.
//!
//! Nothing here is promised: any release may change or remove it. The other crates of this workspace use it, and are
//! changed with it.

mod extensions;

pub use extensions::{
    CheckExt, DimensionExt, EntryExt, FilmExt, ImageExt, InkExt, MapExt, MaskExt, PaletteExt,
    RuleExt, SceneExt, SystemExt, ViewExt,
};

pub use crate::{
    fit::{Attempt, Candidate, Search, Silhouette, Target},
    format::{Alternative, number_text, parse_number, without_noise},
    motion::{Pose, check_can_morph, ease},
    render::{Compositor, Job, Layer, PngRows, Rendering, Sprite, data_url},
    sample::{Address, Frame, SearchOutcome, Window, clip_space_points, nearest, nearest_anywhere},
    scene::{
        Counts, DEFAULT_DOTS, GREENS, Row, SceneJson, Script, Shape, Tint, link::fragment_of,
        png::stored_scene,
    },
    system::{
        Choice, Orbit,
        hull::{bounding_box, corners, edges},
        stretches,
        weights::probabilities,
    },
    workers::{
        Command, FitRound, FitService, Order, PictureOrder, PictureService, Queue, Render, Report,
        RoundOrder, Runner, Scheduler, Service,
    },
};
