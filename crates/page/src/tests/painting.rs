//! The surfaces in a real browser, judged by the pixels they leave.

use fern::{
    Ground, Ink, Preset, Rgb, Scene,
    internal::{InkExt, Job, Layer, Queue, SceneExt, Sprite, Window, clip_space_points},
};
use fern_browser::{
    dom::{self, Widget},
    flat,
    gl::shader,
    surface::{Context, Surface},
};
use wasm_bindgen::{Clamped, JsCast};
use wasm_bindgen_test::wasm_bindgen_test;
use web_sys::HtmlCanvasElement;

const SIDE: u32 = 400;
const POINT_COUNT: usize = 100_000;
const SPRITE: Sprite = Sprite {
    size: 1.0,
    opacity: 0.6,
};
const BLACK: Ground = Ground::Solid(Rgb([0; 3]));
const GREEN: Rgb = Rgb([40, 220, 90]);
/// The side of the squares of pixels over which levels are averaged.
const BLOCK: u32 = 40;

/// Red, green, blue and alpha.
type Pixel = [u8; 4];

/// A pixel's place, from the top left.
#[derive(Clone, Copy, Debug)]
struct Place {
    column: u32,
    row: u32,
}

fn canvas() -> Widget {
    let canvas = Widget::create("canvas").unwrap();
    canvas.cast::<HtmlCanvasElement>().set_width(SIDE);
    canvas.cast::<HtmlCanvasElement>().set_height(SIDE);
    canvas
}

/// The pixels of any kind of canvas, top row first.
fn read_back(source: &Widget) -> Vec<Pixel> {
    let copy = flat::context(&canvas(), SIDE, SIDE).unwrap();
    copy.draw_image_with_html_canvas_element(source.cast(), 0.0, 0.0)
        .unwrap();
    let image = copy.get_image_data(0.0, 0.0, SIDE.into(), SIDE.into());
    let Clamped(bytes) = image.unwrap().data();
    let (pixels, _) = bytes.as_chunks();
    pixels.to_vec()
}

fn fern() -> Scene {
    let mut scene = Preset::named("fern2").unwrap().scene().unwrap();
    scene.width = SIDE;
    scene.height = SIDE;
    scene.seed = 1;
    scene
}

fn vertices() -> Vec<[f32; 2]> {
    let scene = fern();
    clip_space_points(
        scene.system(),
        scene.frame(SIDE, SIDE),
        POINT_COUNT,
        scene.seed,
    )
}

/// The very points of [`vertices`], drawn without GL.
fn splatted_layer() -> Layer {
    let mut layer = Layer::new(SIDE, SIDE, false).unwrap();
    let whole = Window {
        left: 0,
        bottom: 0,
        width: SIDE,
        height: SIDE,
    };
    for vertex in vertices() {
        // Clip space runs from -1 to 1, and a layer from 0 to its side. In both, y points up.
        let point = vertex.map(|coordinate| (coordinate + 1.0) / 2.0 * SIDE as f32);
        SPRITE.splat(point, None, whole, &mut layer.bytes);
    }
    layer.blank = false;
    layer
}

/// The same fern from the renderer, which has points of its own.
fn rendered_layer(ink: Ink) -> Layer {
    let mut job = Job::new(fern());
    job.scene.translucent = Some(SPRITE.numbers());
    job.scene.ink = ink;
    let mut queue = Queue::default();
    let render = queue.submit(job);
    while queue.run_here() {}
    render.take().unwrap().unwrap().layer
}

fn as_gl_points(ink: Rgb) -> Vec<Pixel> {
    let canvas = canvas();
    let mut surface = Surface::new(canvas.clone(), (SIDE, SIDE)).unwrap();
    let Context::Gl(gl) = &mut surface.context else {
        panic!("there is no WebGL");
    };
    gl.points.upload(&vertices());
    gl.clear(BLACK);
    gl.points.draw(SPRITE, ink);
    read_back(&canvas)
}

fn as_texture(layer: &Layer, ink: Ink) -> Vec<Pixel> {
    let canvas = canvas();
    let mut surface = Surface::new(canvas.clone(), (SIDE, SIDE)).unwrap();
    assert!(matches!(surface.context, Context::Gl(_)));
    surface.draw(layer, true, ink.on(BLACK), BLACK).unwrap();
    read_back(&canvas)
}

fn on_2d_canvas(layer: &Layer, ink: Ink) -> Vec<Pixel> {
    let canvas = canvas();
    let mut surface = Surface::flat(canvas.clone()).unwrap();
    assert!(matches!(surface.context, Context::Flat(_)));
    surface.draw(layer, true, ink.on(BLACK), BLACK).unwrap();
    read_back(&canvas)
}

fn green_at(pixels: &[Pixel], column: u32, row: u32) -> u8 {
    let [_, green, _, _] = pixels[(row * SIDE + column) as usize];
    green
}

/// The pixels that have any green, in reading order.
fn lit_places(pixels: &[Pixel]) -> Vec<Place> {
    let mut places = Vec::new();
    for row in 0..SIDE {
        for column in 0..SIDE {
            if green_at(pixels, column, row) > 0 {
                places.push(Place { column, row });
            }
        }
    }
    places
}

/// How many pixels differ by more than `tolerance` in some channel.
fn count_differing(one: &[Pixel], other: &[Pixel], tolerance: u8) -> usize {
    let mut count = 0;
    for (pixel, counterpart) in one.iter().zip(other) {
        if (0..4).any(|channel| pixel[channel].abs_diff(counterpart[channel]) > tolerance) {
            count += 1;
        }
    }
    count
}

/// The mean green of each block, in reading order.
fn block_levels(pixels: &[Pixel]) -> Vec<f64> {
    let blocks_across = SIDE / BLOCK;
    let mut levels = vec![0.0; (blocks_across * blocks_across) as usize];
    for Place { column, row } in lit_places(pixels) {
        let block = row / BLOCK * blocks_across + column / BLOCK;
        levels[block as usize] +=
            f64::from(green_at(pixels, column, row)) / f64::from(BLOCK * BLOCK);
    }
    levels
}

#[wasm_bindgen_test]
fn gl_points_show_the_fern_upright_and_undistorted() {
    let pixels = as_gl_points(Rgb([0, 255, 0]));
    for &[red, _, blue, alpha] in &pixels {
        assert_eq!(red, 0);
        assert_eq!(blue, 0);
        assert_eq!(alpha, 255);
    }
    let lit = lit_places(&pixels);
    let left = lit.iter().map(|place| place.column).min().unwrap();
    let right = lit.iter().map(|place| place.column).max().unwrap();
    let tip = lit[0];
    let foot = lit[lit.len() - 1];

    // The published bounds, fitted with a margin of 8%, at 37.04 pixels a unit.
    assert!(left.abs_diff(110) <= 1, "the left is at {left}");
    assert!(right.abs_diff(289) <= 1, "the right is at {right}");
    assert!(tip.row.abs_diff(14) <= 1, "the tip is at {tip:?}");
    // Only about ten points fall in the stem's last 0.256, which ends in row 385.
    assert!((376..=385).contains(&foot.row), "the foot is at {foot:?}");
    assert!(tip.column > right - 15, "{tip:?} does not lean right");

    // The stem is at x = 0, which is 2.182 from the left of a fern that is 4.8377 wide.
    let stem = f64::from(foot.column - left) / f64::from(right - left);
    assert!(
        (stem - 2.182 / 4.8377).abs() < 0.01,
        "the stem is at {stem}"
    );
}

#[wasm_bindgen_test]
fn points_textures_and_the_2d_canvas_agree() {
    for ink in [Ink::Solid(GREEN), Ink::ByMap] {
        let layer = rendered_layer(ink);
        let texture = as_texture(&layer, ink);
        let plain = on_2d_canvas(&layer, ink);
        assert_eq!(count_differing(&texture, &plain, 1), 0, "in {ink}");
        let lit = lit_places(&plain).len();
        assert!(lit > 15_000, "{lit} are lit in {ink}");
    }

    // GL snaps positions to a sixteenth of a pixel, which moves a few dots next door.
    let points = as_gl_points(GREEN);
    let texture = as_texture(&splatted_layer(), Ink::Solid(GREEN));
    let differing = count_differing(&points, &texture, 40);
    let lit = lit_places(&points).len();
    assert!(differing < lit / 8, "{differing} of {lit} differ");
}

/// They are two samples of one distribution, so they agree only on average.
#[wasm_bindgen_test]
fn the_renderers_points_are_as_bright_as_gls_everywhere() {
    let ink = Ink::Solid(GREEN);
    let expected = block_levels(&as_gl_points(GREEN));
    let found = block_levels(&as_texture(&rendered_layer(ink), ink));
    let brightest = expected.iter().copied().fold(0.0, f64::max);
    assert!(brightest > 80.0, "the brightest block has {brightest}");

    // A pixel's level has a standard deviation of at most about 80. The mean of 1,600 then has one of 2, and the
    // difference of two such means one of less than 3.
    for (block, (expected, found)) in expected.iter().zip(&found).enumerate() {
        assert!(
            (expected - found).abs() < 10.0,
            "block {block} has {found} for {expected}"
        );
    }
}

#[wasm_bindgen_test]
fn a_shader_error_carries_the_drivers_log() {
    let context = canvas().cast::<HtmlCanvasElement>().get_context("webgl2");
    let gl = context.unwrap().unwrap().unchecked_into();
    let vertex_shader = "void main() { gl_Position = misspelt; }";
    let error = shader::link(&gl, vertex_shader, "void main() {}").unwrap_err();
    let message = dom::describe(&error);
    assert!(message.contains("misspelt"), "{message}");
}
