//! The library as a Rust user meets it: points, maps, pixels, stored scenes, kinds of error, and the released API.

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use fern::{
    Film, Framing, Ground, Ink, Map, Palette, Preset, Rgb, Scene, SceneError, SceneErrorKind,
    Style, System, View,
};
use serde_json::{Value, json};

use crate::common::{Picture, preset};

const LINK_1: &str = include_str!("../fixtures/scene-1.link");
const LINK_2: &str = include_str!("../fixtures/scene-2.link");
const PNG_1: &[u8] = include_bytes!("../fixtures/scene-1.png");

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!(
        (found - expected).abs() <= tolerance,
        "{found} is not within {tolerance} of {expected}"
    );
}

/// The JSON in a link, unpacked as docs/scene.md says, without the library.
fn json_in(link: &str) -> String {
    let (_, body) = link.trim().rsplit_once('.').unwrap();
    let compressed = URL_SAFE_NO_PAD.decode(body).unwrap();
    let json = miniz_oxide::inflate::decompress_to_vec_zlib(&compressed).unwrap();
    String::from_utf8(json).unwrap()
}

fn parse(json: &str) -> Value {
    serde_json::from_str(json).unwrap()
}

/// The mean m of the chaos game's points solves m = Σ p (A m + t), and `bounds` are the attractor's extremes.
#[track_caller]
fn assert_points_match(name: &str, bounds: [f64; 4], mean: [f64; 2]) {
    const COUNT: usize = 1_000_000;
    // The reference values have five decimals.
    const ROUNDING: f64 = 1e-5;

    let [left, bottom, right, top] = bounds;
    let mut sum_x = 0.0;
    let mut sum_y = 0.0;
    for [x, y] in preset(name).points(7).take(COUNT) {
        assert!((left - ROUNDING..right + ROUNDING).contains(&x), "x = {x}");
        assert!((bottom - ROUNDING..top + ROUNDING).contains(&y), "y = {y}");
        sum_x += x;
        sum_y += y;
    }
    let [mean_x, mean_y] = mean;
    assert_near(sum_x / COUNT as f64, mean_x, 0.01);
    assert_near(sum_y / COUNT as f64, mean_y, 0.03);
}

#[test]
fn the_ferns_points_keep_to_their_bounds_and_have_the_right_mean() {
    let bounds = [-2.33248, 0.0, 2.61893, 10.23018];
    assert_points_match("fern1", bounds, [0.30018, 4.24287]);
    let bounds = [-2.18192, 0.0, 2.65578, 9.99827];
    assert_points_match("fern2", bounds, [0.79683, 6.16758]);
}

#[test]
fn each_point_is_a_map_of_the_last_chosen_with_its_probability() {
    const STEPS: usize = 100_000;
    let fern = preset("fern1");
    let points: Vec<[f64; 2]> = fern.points(1).take(STEPS + 1).collect();
    let mut counts = [0; 4];
    for pair in points.windows(2) {
        let explains = |map: &Map| map.apply(pair[0]) == pair[1];
        let index = fern.maps().iter().position(explains).unwrap();
        counts[index] += 1;
    }
    for (count, p) in counts.into_iter().zip([0.10, 0.08, 0.08, 0.74]) {
        assert_near(f64::from(count) / STEPS as f64, p, 0.005);
    }
}

#[test]
fn a_seed_decides_the_points() {
    let dragon = preset("dragon");
    let first_points = |seed| dragon.points(seed).take(20).collect::<Vec<_>>();
    assert_eq!(first_points(1), first_points(1));
    assert_ne!(first_points(1), first_points(2));
}

#[test]
fn a_map_applies_its_numbers_in_the_textbook_order() {
    let map = Map::new([1.0, 2.0, 3.0, 4.0, 5.0, 6.0], None);
    assert_eq!(map.apply([10.0, 100.0]), [215.0, 436.0]);
}

#[test]
fn pixels_are_counted_from_the_top_left() {
    // One map has one fixed point, here (2.5, 7.5). The view shows x from 0 to 20 and y from 0 to 10, a pixel a unit.
    let map = Map::new([0.5, 0.0, 0.0, 0.5, 1.25, 3.75], None);
    let mut scene = Scene::new(System::new(vec![map]).unwrap());
    scene.width = 20;
    scene.height = 10;
    scene.framing = Framing::View(View::new(10.0, 5.0, 10.0).unwrap());
    scene.ink = Ink::Solid(Rgb([200, 100, 50]));
    scene.ground = Ground::Solid(Rgb([1, 2, 3]));

    let image = scene.render().unwrap();
    assert_eq!(image.width(), 20);
    assert_eq!(image.height(), 10);
    for y in 0..10 {
        for x in 0..20 {
            let expected = match (x, y) {
                (2, 2) => [200, 100, 50, 255],
                _ => [1, 2, 3, 255],
            };
            assert_eq!(image.pixel(x, y), Some(expected), "at {x}, {y}");
        }
    }
    assert_eq!(image.pixel(20, 0), None);
    assert_eq!(image.pixel(0, 10), None);
    assert_eq!(image.pixel(u32::MAX, u32::MAX), None);
}

#[test]
fn pixels_are_those_that_a_decoder_finds_in_the_png() {
    let mut scene = Preset::named("maple").unwrap().best_scene().unwrap();
    scene.width = 60;
    scene.height = 40;
    for ground in [Ground::DARK, Ground::Transparent] {
        for ink in [Ink::Green(0), Ink::Structure] {
            scene.ground = ground;
            scene.ink = ink;
            let image = scene.render().unwrap();
            assert!(!image.is_blank());

            let mut png = Vec::new();
            image.write_png(&mut png).unwrap();
            let decoded = Picture::from_png(&png).pixels;
            assert_eq!(decoded.len(), 60 * 40);
            for (index, pixel) in (0..).zip(decoded) {
                let found = image.pixel(index % 60, index / 60);
                assert_eq!(found, Some(pixel), "{ink} on {ground}, pixel {index}");
            }
        }
    }
}

#[test]
fn a_new_system_replaces_the_maps_and_keeps_all_else() {
    let mut scene = Scene::from_link(LINK_2).unwrap();
    scene.set_system(preset("dragon"));
    assert_eq!(scene.system(), &preset("dragon"));

    let mut expected = parse(&json_in(LINK_2));
    expected["maps"] = json!([
        [0.5, -0.5, 0.5, 0.5, 0.0, 0.0, 0.5],
        [-0.5, -0.5, 0.5, -0.5, 1.0, 0.0, 0.5]
    ]);
    expected["muted"] = json!([]);
    expected["tints"] = json!([["#010203", 0.25, null], [null, 1.0, 0.125]]);
    assert_eq!(parse(&scene.to_json()), expected);
}

#[test]
fn a_new_system_is_drawn_as_if_the_scene_had_begun_with_it() {
    let mut changed = Scene::new(preset("dragon"));
    changed.set_system(preset("carpet"));
    let mut fresh = Scene::new(preset("carpet"));
    for scene in [&mut changed, &mut fresh] {
        scene.width = 50;
        scene.height = 50;
        scene.ink = Ink::ByMap;
    }
    let pixels = |scene: &Scene| scene.render().unwrap().to_rgba();
    assert_eq!(pixels(&changed), pixels(&fresh));
}

#[test]
fn only_a_new_style_starts_with_its_own_counts() {
    let mut scene = Scene::new(preset("fern1"));
    scene.points = Some(500);
    scene.iters = Some(30);

    scene.set_style(Style::Dots);
    assert_eq!(scene.points, Some(500));
    assert_eq!(scene.iters, Some(30));

    scene.set_style(Style::Steps);
    assert_eq!(scene.style, Style::Steps);
    assert_eq!(scene.points, None);
    assert_eq!(scene.iters, None);
}

#[test]
fn stored_json_gives_every_setting() {
    let scene = Scene::from_json(json_in(LINK_2)).unwrap();
    let view = View::new(3.0000000000000004e-13, 1e-13, 1e-12).unwrap();
    let stops = [[0x10, 0x20, 0x30], [0xff, 0x88, 0x00], [0xff; 3]].map(Rgb);
    assert_eq!(scene.name, "Größe \"1\" <b>");
    assert_eq!([scene.width, scene.height], [48, 32]);
    assert_eq!(scene.framing, Framing::View(view));
    assert_eq!(scene.style, Style::Smooth);
    assert_eq!(scene.points, Some(50_000));
    assert_eq!(scene.iters, Some(3));
    assert_eq!(scene.dot_size, 2);
    assert_eq!(scene.translucent, Some([1.5, 0.3]));
    assert_eq!(scene.ink, Ink::Structure);
    assert_eq!(scene.palette.stops(), stops);
    assert_eq!(scene.ground, Ground::Transparent);
    assert_eq!(scene.exposure, -0.5);
    assert_eq!(scene.gamma, 1.25);
    assert_eq!(scene.seed, u64::MAX - 1);

    let maps = scene.system().maps();
    assert_eq!(maps.len(), 4);
    assert_eq!(maps[2].coefficients(), [0.5, -0.1, 0.1, 0.5, 0.25, 0.5]);
    assert_eq!(maps[3].p(), Some(0.0), "the fourth map is muted");
}

#[test]
fn stored_scenes_are_written_again_as_they_were() {
    for (link, start) in [(LINK_1, "#scene=1."), (LINK_2, "#scene=2.")] {
        let scene = Scene::from_link(link).unwrap();
        assert_eq!(parse(&scene.to_json()), parse(&json_in(link)));

        let new_link = scene.to_link();
        assert!(new_link.starts_with(start), "{new_link}");
        assert_eq!(json_in(&new_link), scene.to_json());
    }
}

#[test]
fn a_link_is_read_whole_or_by_its_end() {
    let expected = Scene::from_png(PNG_1).unwrap().unwrap();
    for start in ["", "#", "https://example.org/fern.html?a=1#"] {
        let scene = Scene::from_link(&format!("{start}{LINK_1}"));
        assert_eq!(scene.as_ref(), Ok(&expected), "{start}");
    }
}

#[track_caller]
fn assert_fails<T>(result: Result<T, SceneError>, kind: SceneErrorKind) {
    match result {
        Ok(_) => panic!("expected an error of the kind {kind:?}"),
        Err(error) => assert_eq!(error.kind(), kind, "{error}"),
    }
}

#[test]
fn a_scene_that_cannot_be_read_says_what_kind_of_fault_it_has() {
    use SceneErrorKind::{Damaged, InvalidSystem, NewerVersion, NoScene, OutOfRange, TooLarge};

    let json = json_in(LINK_1);
    assert_fails(Scene::from_json(&json[..50]), Damaged);
    assert_fails(Scene::from_json(json.replace("smooth", "oil")), Damaged);
    assert_fails(Scene::from_link(&LINK_1[..50]), Damaged);
    assert_fails(Scene::from_link("https://example.org/"), Damaged);

    assert_fails(Scene::from_json(r#"{"fern": 4}"#), NewerVersion);
    assert_fails(Scene::from_link("#scene=4.anything"), NewerVersion);

    let long_link = format!("#scene=1.{}", "A".repeat(600_000));
    assert_fails(Scene::from_link(&long_link), TooLarge);

    let doubling = r#"{"fern": 1, "maps": [[2, 0, 0, 2, 1, 0, 1]]}"#;
    assert_fails(Scene::from_json(doubling), InvalidSystem);
    assert_fails(Scene::from_json(json.replace("1.25", "99")), OutOfRange);

    // The signature and the header chunk take 33 bytes. The scene's chunk comes later.
    assert_fails(Scene::from_png(&PNG_1[..33]), NoScene);
    let mut changed = PNG_1.to_vec();
    let gamma = changed.windows(4).position(|bytes| bytes == b"1.25");
    changed[gamma.unwrap()] = b'2';
    assert_fails(Scene::from_png(&changed), Damaged);
}

#[test]
fn a_scene_that_cannot_be_changed_or_drawn_says_what_kind_of_fault_it_has() {
    use SceneErrorKind::{InvalidText, OutOfRange, Unsuitable};

    assert_fails("oil".parse::<Style>(), InvalidText);
    assert_fails("tartan".parse::<Palette>(), InvalidText);
    assert_fails(Palette::from_map_file(b"1 2"), InvalidText);

    let mut scene = Scene::new(preset("fern1"));
    assert_fails(scene.set_map_colours(&[Rgb([0; 3]); 5]), OutOfRange);
    assert_fails(scene.set_places(&[(1.5, None)]), OutOfRange);

    // The stem's map is flat, so there is nothing to dive into.
    assert_fails(Film::endless_dive(&scene, Some(0)), Unsuitable);
    scene.set_style(Style::Smooth);
    assert_fails(scene.to_svg(), Unsuitable);

    scene.framing = Framing::View(View::new(0.0, 1.0, 1e-20).unwrap());
    assert_fails(scene.render(), OutOfRange);
    scene.framing = Framing::Fit;
    scene.width = 0;
    assert_fails(scene.render(), OutOfRange);
}

/// Every public item of release 46f2fa5, with its signature. A break of that API fails to compile here.
/// Add to this module with each release, and never change what is in it.
mod released {
    use std::{
        error::Error,
        fmt::{Debug, Display},
        hash::Hash,
        io::{self, Write},
        panic::{RefUnwindSafe, UnwindSafe},
        str::FromStr,
    };

    use fern::{
        Check, Collection, ColourError, Columns, Dimension, Entry, Film, Finding, FitError,
        FitOptions, Format, FormatError, Framing, Gif, GifFrame, Ground, Image, Ink,
        MAX_FILE_BYTES, MAX_MAPS, MAX_SIDE, Map, Mask, MaskOptions, Palette, Preset, ReadOptions,
        Rgb, Scene, SceneError, Style, System, SystemError, View,
    };

    /// Compiles only if each of the types has all of the traits.
    macro_rules! implement {
        ($($type:ty),+ => $($traits:tt)+) => {{
            fn check<T: $($traits)+>() {}
            $(check::<$type>();)+
        }};
    }

    /// Compiles only if the value has just this type.
    fn is<T>(_: T) {}

    #[test]
    fn the_released_api_still_compiles() {
        systems();
        files();
        colours();
        scenes();
        pictures::<Vec<u8>>();
        films();
        checks();
        fits();
        traits();
    }

    fn systems() {
        const MAP: Map = Map::new([0.0; 6], None);
        is::<[f64; 6]>(const { MAP.coefficients() });
        is::<Option<f64>>(const { MAP.p() });
        is::<fn([f64; 6], Option<f64>) -> Map>(Map::new);
        is::<fn(&Map) -> [f64; 6]>(Map::coefficients);
        is::<fn(&Map) -> Option<f64>>(Map::p);
        is::<fn(&Map) -> f64>(Map::contraction);

        is::<usize>(const { MAX_MAPS });
        is::<fn(Vec<Map>) -> Result<System, SystemError>>(System::new);
        is::<fn(&System) -> &[Map]>(System::maps);
        is::<fn(&System) -> Vec<f64>>(System::probabilities);
        is::<fn(&System) -> [f64; 4]>(System::bounds);
        is::<fn(&System) -> Dimension>(System::dimension);
        is::<fn(&System) -> bool>(System::zooms_deeply);

        is::<SystemError>(SystemError::Empty);
        is::<fn(usize) -> SystemError>(SystemError::TooManyMaps);
        is::<fn(SystemError)>(|error| match error {
            SystemError::OutOfRange { map, value, .. } => is::<(usize, f64)>((map, value)),
            SystemError::Diverges { map, stretch, .. } => is::<(usize, f64)>((map, stretch)),
            _ => {}
        });

        is::<fn(f64) -> Dimension>(Dimension::Similarity);
        is::<fn(f64) -> Dimension>(Dimension::BoxCounting);
        is::<fn(Dimension) -> f64>(Dimension::value);
        is::<fn(Dimension) -> &'static str>(Dimension::method);
        is::<fn(Dimension) -> &'static str>(Dimension::caveat);

        is::<fn() -> &'static [Preset]>(Preset::all);
        is::<fn(&str) -> Option<&'static Preset>>(Preset::named);
        is::<fn(&Preset) -> &'static str>(Preset::name);
        is::<fn(&Preset) -> &'static str>(Preset::title);
        is::<fn(&Preset) -> Vec<Map>>(Preset::maps);
        is::<fn(&Preset) -> Result<System, SystemError>>(Preset::system);
        is::<fn(&Preset) -> Result<Scene, SystemError>>(Preset::scene);
        is::<fn(&Preset) -> Result<Scene, SystemError>>(Preset::best_scene);
    }

    fn files() {
        type Read<T> = Result<T, FormatError>;
        type Select = for<'a> fn(&'a Collection, Option<&str>) -> Read<(&'a Entry, System)>;

        is::<usize>(const { MAX_FILE_BYTES });
        is::<fn(&[u8]) -> Read<Collection>>(Collection::read);
        is::<fn(&[u8], &ReadOptions) -> Read<Collection>>(Collection::read_with);
        is::<fn(&Collection) -> Format>(Collection::format);
        is::<fn(&Collection) -> &[Entry]>(Collection::entries);
        is::<for<'a> fn(&'a Collection, &str) -> Read<&'a Entry>>(Collection::find);
        is::<Select>(Collection::select);

        is::<fn(&Entry) -> &str>(Entry::name);
        is::<fn(&Entry) -> usize>(Entry::line);
        is::<fn(&Entry) -> &[Map]>(Entry::maps);
        is::<fn(&Entry) -> &[String]>(Entry::warnings);
        is::<fn(&Entry) -> Read<System>>(Entry::system);
        is::<fn(&Entry) -> Read<Scene>>(Entry::scene);

        is::<[Format; 3]>([Format::Course, Format::Fractint, Format::Table]);
        is::<[Format; 3]>([Format::Princeton, Format::Flame, Format::Program]);
        is::<fn(Format, &[(&str, &[Map])]) -> Read<String>>(Format::write);
        is::<fn(&FormatError) -> Option<usize>>(FormatError::line);

        let options = ReadOptions::default();
        is::<Option<Columns>>(options.columns);
        is::<bool>(options.fractint_weights);
    }

    fn colours() {
        is::<fn([u8; 3]) -> Rgb>(Rgb);

        is::<fn(u8) -> Ink>(Ink::Green);
        is::<fn(Rgb) -> Ink>(Ink::Solid);
        is::<[Ink; 4]>([Ink::ByMap, Ink::Structure, Ink::Density, Ink::Age]);

        is::<fn(Rgb) -> Ground>(Ground::Solid);
        is::<[Ground; 3]>(const { [Ground::Transparent, Ground::DARK, Ground::LIGHT] });
        is::<fn(Ground) -> bool>(Ground::is_light);

        is::<fn(Vec<Rgb>) -> Option<Palette>>(Palette::new);
        is::<fn(&[u8]) -> Result<Palette, SceneError>>(Palette::from_map_file);
        is::<Option<&'static str>>(Palette::names().next());
        is::<fn(&Palette, f64) -> Rgb>(Palette::at);
    }

    fn scenes() {
        type Outcome = Result<(), SceneError>;

        is::<fn(f64, f64, f64) -> Option<View>>(View::new);
        is::<fn(&System, u32, u32) -> View>(View::fit);
        is::<fn(u32, u32) -> View>(View::course);
        is::<fn(View) -> [f64; 3]>(View::numbers);

        is::<[Framing; 2]>([Framing::Fit, Framing::Course]);
        is::<fn(View) -> Framing>(Framing::View);
        is::<[Style; 3]>([Style::Dots, Style::Smooth, Style::Steps]);

        is::<u32>(const { MAX_SIDE });
        is::<fn(System) -> Scene>(Scene::new);
        is::<fn(&Scene) -> &System>(Scene::system);
        is::<fn(&[u8]) -> Result<Option<Scene>, SceneError>>(Scene::from_png);
        is::<fn(&mut Scene, &[Rgb]) -> Outcome>(Scene::set_map_colours);
        is::<fn(&mut Scene, &[(f64, Option<f64>)]) -> Outcome>(Scene::set_places);
        is::<fn(Scene)>(|scene| {
            is::<String>(scene.name);
            is::<u32>(scene.width);
            is::<u32>(scene.height);
            is::<Framing>(scene.framing);
            is::<Style>(scene.style);
            is::<Option<u64>>(scene.points);
            is::<Option<u32>>(scene.iters);
            is::<u32>(scene.dot_size);
            is::<Option<[f32; 2]>>(scene.translucent);
            is::<Ink>(scene.ink);
            is::<Palette>(scene.palette);
            is::<Ground>(scene.ground);
            is::<f64>(scene.exposure);
            is::<f64>(scene.gamma);
            is::<u64>(scene.seed);
        });
    }

    /// This is generic, so that asking more of a writer than `Write` is a break too.
    fn pictures<W: Write>() {
        type Drawn = Result<Image, SceneError>;

        is::<fn(&Scene) -> Drawn>(Scene::render);
        is::<fn(&Scene, usize, &(dyn Fn(f64) + Sync)) -> Drawn>(Scene::render_with);
        is::<fn(&Scene) -> Result<String, SceneError>>(Scene::to_svg);

        is::<fn(&Image) -> Vec<u8>>(Image::to_rgba);
        is::<fn(&Image) -> bool>(Image::is_blank);
        is::<fn(&Image) -> bool>(Image::is_incomplete);
        is::<fn(&Image, W) -> io::Result<()>>(Image::write_png);
        is::<fn(&Image, W, &dyn Fn(f64)) -> io::Result<()>>(Image::write_png_with);
        is::<fn(&Image, W) -> io::Result<()>>(Image::write_tga);

        is::<fn(&Image) -> GifFrame>(GifFrame::of);
        is::<u32>(const { Gif::<W>::MAX_RATE });
        is::<fn(W, u32, u32, u32) -> io::Result<Gif<W>>>(Gif::new);
        is::<fn(&mut Gif<W>, GifFrame, u32) -> io::Result<()>>(Gif::add);
        is::<fn(Gif<W>) -> io::Result<W>>(Gif::finish);
    }

    fn films() {
        is::<fn(&Scene, &Scene, bool) -> Film>(Film::morph);
        is::<fn(&Scene) -> Film>(Film::dive);
        is::<fn(&Scene, Option<usize>) -> Result<Film, SceneError>>(Film::endless_dive);
        is::<fn(&Scene) -> Film>(Film::sway);
        is::<fn(&Film, f64) -> Scene>(Film::at);
        is::<fn(&Film, u32, u32) -> Scene>(Film::frame);
        is::<fn(&Film) -> f64>(Film::seconds);
    }

    fn checks() {
        type Against<'a, 'b> = Option<(&'a str, &'b [Map])>;

        is::<fn(&[Map], Against) -> Check>(Check::new);
        is::<fn(&Entry, Against) -> Check>(Check::of_entry);
        is::<fn(&Preset) -> &'static str>(Check::name_of);
        is::<fn(&Check) -> &[Finding]>(Check::findings);
        is::<fn(&Check) -> &str>(Check::summary);
        is::<fn(Finding)>(|finding| {
            is::<&'static str>(finding.kind);
            is::<String>(finding.message);
            is::<Vec<(usize, usize)>>(finding.cells);
            is::<Vec<f64>>(finding.expected);
        });
    }

    fn fits() {
        is::<f64>(const { Mask::FAIR_SCORE });
        is::<fn(u64, u64) -> Result<(), FitError>>(Mask::check_size);
        is::<fn(&[u8], u32, &MaskOptions) -> Result<Mask, FitError>>(Mask::find);
        is::<fn(&Mask) -> &[bool]>(Mask::pixels);
        is::<fn(&Mask, &FitOptions, &dyn Fn(f64)) -> Vec<Map>>(Mask::fit);
        is::<fn(&Mask, &System) -> Vec<bool>>(Mask::pixels_of);
        is::<fn(&Mask, &System) -> f64>(Mask::score);

        is::<[FitError; 3]>([FitError::Blank, FitError::NoClearShape, FitError::TooSmall]);
        is::<fn(u64, u64) -> FitError>(FitError::TooLarge);

        let options = MaskOptions::default();
        is::<Option<f64>>(options.threshold);
        is::<bool>(options.invert);
        is::<[f64; 4]>(options.crop);

        let options = FitOptions::default();
        is::<usize>(options.most_maps);
        is::<u32>(options.effort);
        is::<u64>(options.seed);
    }

    fn traits() {
        /// What nearly every type is: plain data that threads can share.
        trait Data: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {}
        impl<T> Data for T where
            T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static
        {
        }

        implement!(Collection, Entry, Image, ReadOptions => Data);
        implement!(Preset => Data + Copy);
        implement!(Check, Finding, Mask, Scene, System, SystemError => Data + PartialEq);
        implement!(Dimension, Framing, Map, MaskOptions, View => Data + Copy + PartialEq);
        implement!(ColourError, Columns, FormatError, Palette, SceneError => Data + Eq);
        implement!(FitError, FitOptions, Format, Ground, Ink, Rgb, Style => Data + Copy + Eq);
        implement!(Film => Clone + Debug + Send + Sync + Unpin);
        implement!(GifFrame => Debug);
        implement!(GifFrame, Gif<Vec<u8>> => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe);

        implement!(Format => Hash);
        implement!(Check, FitOptions, MaskOptions, Palette, ReadOptions => Default);
        implement!(Columns, Dimension, Format, Ground, Ink, Palette, Rgb, Style => Display);
        implement!(ColourError, FitError, FormatError, SceneError, SystemError => Error);
        implement!(Ground, Ink, Rgb => FromStr<Err = ColourError>);
        implement!(Palette, Style => FromStr<Err = SceneError>);
        implement!(Columns => FromStr<Err = FormatError>);
    }
}
