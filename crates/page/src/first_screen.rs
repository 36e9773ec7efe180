//! The first screen: 100,000 points of Barnsley's fern, in clip space, as `GL_POINTS`.
//!
//! The smaller of the page's two wasm modules does little else, so the fern waits for no other code. The larger
//! module then takes over the canvas as it finds it.

use wasm_bindgen::prelude::*;
use web_sys::Element;

use super::{
    dom::{self, Fallible, Root},
    surface::{self, Context, Surface},
};
use crate::{
    render::Sprite,
    sample::{Frame, View, clip_space_points},
    scene::{Ground, Ink, Scene, Style},
    system::Preset,
    viewer::Camera,
};

/// Returns the seed of the points. If it fails, the larger module tries again in every way that it knows.
#[wasm_bindgen]
pub fn draw_first_screen(root: Element) -> Fallible<u32> {
    // A canvas with a pixel for each of the device's, and its WebGL context.
    let root = Root::new(root);
    let screen = surface::room(&root)?;
    let (width, height) = screen.pixels_for(Style::Dots);
    let mut surface = Surface::new(root.find("canvas")?, (width, height))?;
    let (true, Context::Gl(gl)) = (surface.resize(width, height), &mut surface.context) else {
        return Err("WebGL 2 cannot fill this canvas.".into());
    };

    // The fern's four maps, and the view that just holds their attractor.
    let fern = Preset::all()[0]
        .system()
        .map_err(|_| "Fern 1 has no attractor.")?;
    let view = View::fit(&fern, width, height);

    // Play the chaos game, and copy its points to a vertex buffer.
    let (count, seed) = (Scene::DEFAULT_DOTS, dom::random_seed()?);
    gl.points.upload(&clip_space_points(
        &fern,
        Frame {
            view,
            width,
            height,
        },
        count as usize,
        seed.into(),
    ));

    // Draw them all in one call.
    let green = Ink::Green(0)
        .on(Ground::DARK)
        .ok_or("Green has no colour.")?;
    gl.clear(Ground::DARK);
    gl.points.draw(
        Sprite::suited_to(
            count,
            screen.size.height,
            f64::from(height) / screen.size.height,
        ),
        green,
    );

    let camera = Camera {
        view,
        size: screen.size,
    };
    surface.place(camera, camera).map(|()| seed)
}
