//! The surfaces in a real browser, judged by the pixels they leave.

use fern::{
    Ground, Ink, Preset, Rgb, Scene,
    internal::{InkExt, Job, Layer, Queue, SceneExt, Sprite, clip_space_points},
};
use fern_browser::gl::shader;
use fern_browser::{
    dom::{self, Widget},
    surface::{Context, Surface},
};
use wasm_bindgen::JsCast;
use wasm_bindgen_test::wasm_bindgen_test;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

const SIDE: u32 = 400;
const SPRITE: Sprite = Sprite {
    size: 1.0,
    opacity: 0.6,
};
const BLACK: Ground = Ground::Solid(Rgb([0; 3]));

fn canvas() -> HtmlCanvasElement {
    let canvas: HtmlCanvasElement = dom::document()
        .unwrap()
        .create_element("canvas")
        .unwrap()
        .unchecked_into();
    canvas.set_width(SIDE);
    canvas.set_height(SIDE);
    canvas
}

fn flat(canvas: &HtmlCanvasElement) -> CanvasRenderingContext2d {
    canvas.get_context("2d").unwrap().unwrap().unchecked_into()
}

/// RGBA, top row first.
fn paint(webgl: bool, draw: impl FnOnce(&mut Surface)) -> Vec<[u8; 4]> {
    let (source, copy) = (canvas(), flat(&canvas()));
    let element = Widget(source.clone().into());
    let mut surface = if webgl {
        Surface::new(element, (SIDE, SIDE))
    } else {
        Surface::flat(element)
    }
    .unwrap();
    assert_eq!(matches!(surface.context, Context::Gl(_)), webgl);
    draw(&mut surface);
    copy.draw_image_with_html_canvas_element(&source, 0.0, 0.0)
        .unwrap();
    copy.get_image_data(0.0, 0.0, SIDE.into(), SIDE.into())
        .unwrap()
        .data()
        .as_chunks()
        .0
        .to_vec()
}

fn fern() -> Scene {
    let mut scene = Preset::named("fern2").unwrap().scene().unwrap();
    (scene.width, scene.height, scene.seed) = (SIDE, SIDE, 1);
    scene
}

fn as_points(ink: Rgb) -> Vec<[u8; 4]> {
    paint(true, |surface| {
        let Context::Gl(gl) = &mut surface.context else {
            unreachable!()
        };
        gl.points.upload(&clip_space_points(
            fern().system(),
            fern().frame(SIDE, SIDE),
            100_000,
            1,
        ));
        gl.clear(BLACK);
        gl.points.draw(SPRITE, ink);
    })
}

fn as_layer(ink: Ink) -> Layer {
    let (mut queue, mut job) = (Queue::default(), Job::new(fern()));
    job.scene.translucent = Some(SPRITE.numbers());
    job.scene.ink = ink;
    let render = queue.submit(job);
    while queue.run_here() {}
    render.take().unwrap().unwrap().layer
}

#[wasm_bindgen_test]
fn gl_points_show_the_fern_upright_and_undistorted() {
    let pixels = as_points(Rgb([0, 255, 0]));
    assert!(pixels.iter().all(|&[r, _, b, a]| (r, b, a) == (0, 0, 255)));
    let lit: Vec<(u32, u32)> = (0..SIDE * SIDE)
        .filter(|&at| pixels[at as usize][1] > 0)
        .map(|at| (at % SIDE, at / SIDE))
        .collect();
    let (left, right) = (lit.iter().min().unwrap().0, lit.iter().max().unwrap().0);
    let (tip, foot) = (lit[0], lit[lit.len() - 1]);
    // The published bounds, fitted with a margin of 8%, at 37.04 pixels a unit.
    for (found, expected) in [(left, 110), (right, 289), (tip.1, 14)] {
        assert!(found.abs_diff(expected) <= 1, "{found} and {expected}");
    }
    // Only about ten points fall in the stem's last 0.256, which ends in row 385.
    assert!((376..=385).contains(&foot.1), "{foot:?}");
    assert!(tip.0 > right - 15, "the tip leans to the right");
    assert!(
        (f64::from(foot.0 - left) / f64::from(right - left) - 2.182 / 4.8377).abs() < 0.01,
        "the stem is at x = 0"
    );
}

#[wasm_bindgen_test]
fn points_textures_and_the_2d_canvas_agree() {
    let differing = |one: &[[u8; 4]], other: &[[u8; 4]], by: u8| {
        one.iter()
            .zip(other)
            .filter(|(p, q)| p.iter().zip(*q).any(|(p, q)| p.abs_diff(*q) > by))
            .count()
    };
    let green = Rgb([40, 220, 90]);
    let [texture, _] = [Ink::Solid(green), Ink::ByMap].map(|ink| {
        let layer = as_layer(ink);
        let [texture, plain] = [true, false].map(|webgl| {
            paint(webgl, |surface| {
                surface.draw(&layer, true, ink.on(BLACK), BLACK).unwrap()
            })
        });
        assert!(
            differing(&texture, &plain, 1) == 0
                && plain.iter().filter(|pixel| pixel[1] > 0).count() > 15_000
        );
        texture
    });
    // GL snaps positions to a sixteenth of a pixel, which moves a few dots next door.
    let points = as_points(green);
    let lit = points.iter().filter(|pixel| pixel[1] > 0).count();
    assert!(
        differing(&points, &texture, 40) < lit / 8,
        "{} of {lit}",
        differing(&points, &texture, 40)
    );
}

#[wasm_bindgen_test]
fn a_shader_error_carries_the_drivers_log() {
    let context = canvas()
        .get_context("webgl2")
        .unwrap()
        .unwrap()
        .unchecked_into();
    let error = shader::link(
        &context,
        "void main() { gl_Position = misspelt; }",
        "void main() {}",
    )
    .unwrap_err();
    assert!(dom::describe(&error).contains("misspelt"));
}
