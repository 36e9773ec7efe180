//! Links, files and text, on their way in and out.

use fern::{Collection, Format, Preset, internal::SceneExt};

use super::user::{User, editor, notice, viewer};
use crate::{
    advice::AdviceMessage,
    editor::ListEdit,
    message::Message,
    open::OpenMessage,
    panel::Tab,
    save::{RateLimit, SaveMessage, command_line},
};

#[test]
fn a_link_is_exact_at_the_deepest_zoom() {
    let mut sender = editor();
    let mut receiver = viewer();
    assert_eq!(sender.address_fragment(), None);
    sender.type_in(1, 0, "1/3");
    sender.edit_list(ListEdit::Mute);
    for _ in 0..60 {
        sender.zoom((401.3, 377.7).into(), 1.9);
    }
    receiver.open_text(&format!(
        "  https://example.org/fern.html{}\n",
        sender.address_fragment().unwrap()
    ));
    assert_eq!(*receiver.scene(), *sender.scene());
}

#[test]
fn what_cannot_be_opened_changes_nothing_and_says_why() {
    let mut viewer = viewer();
    let before = viewer.scene().clone();
    let fragment = viewer.scene().to_link();
    viewer.open_link(&fragment[..fragment.len() - 5]);
    assert!(notice(&viewer).contains("cut short"));
    viewer.open_link(&fragment.replace("=1.", "=9."));
    assert!(notice(&viewer).contains("newer"));

    let broken = b"2\n0.5\n1 0 0\n0 oops";
    viewer.open_file("mine.txt", broken);
    let error = Collection::read(broken)
        .and_then(|file| file.select(None).map(drop))
        .unwrap_err();
    assert_eq!(notice(&viewer), format!("mine.txt: {error}"));
    assert_eq!(*viewer.scene(), before);
}

#[test]
fn a_scene_too_heavy_for_the_page_is_cut_down_with_a_message() {
    let mut viewer = viewer();
    let mut heavy = viewer.scene().clone();
    heavy.points = Some(1 << 40);
    heavy.iters = Some(u32::MAX);
    viewer.open_link(&heavy.to_link());
    assert_eq!(viewer.scene().points, Some(5_000_000));
    assert_eq!(viewer.scene().iters, Some(1000));
    assert!(notice(&viewer).contains("at most 5,000,000 dots"));
}

#[test]
fn a_collection_is_searched_and_a_bad_entry_costs_no_other() {
    let entry = |number: usize| {
        format!(
            "Leaf{number} {{\n.5 0 0 .5 0 0 .5\n{} 0 0 .5 1 {number} .5\n}}\n",
            if number == 1 { 9.0 } else { 0.5 }
        )
    };
    let mut viewer = viewer();
    viewer.open_file(
        "many.ifs",
        (1..=2000).map(entry).collect::<String>().as_bytes(),
    );
    assert!(viewer.panel.shows(Tab::Open));
    assert_eq!(viewer.scene().name, "Leaf2");

    let library = viewer.library.as_mut().unwrap();
    library.search(" lEAF199");
    assert_eq!(
        library.found(),
        [198].into_iter().chain(1989..1999).collect::<Vec<_>>()
    );
    library.search("#7");
    assert_eq!(library.found(), [6]);

    viewer.send(Message::Open(OpenMessage::Entry(0)));
    assert!(notice(&viewer).starts_with("many.ifs: line 3: the system diverges"));
    assert_eq!(viewer.scene().name, "Leaf2");
    viewer.send(Message::Open(OpenMessage::Entry(6)));
    assert_eq!(viewer.scene().name.as_str(), "Leaf7");
    assert_eq!(viewer.stage.notices.current(), None);

    // The list follows the picture, and outlives a file that cannot be used.
    viewer.send(Message::Undo);
    viewer.open_file("bad.ifs", b"one { } two { }");
    let library = viewer.library.as_mut().unwrap();
    assert_eq!(library.label(), "many.ifs");
    assert_eq!(library.chosen(), Some(1));
    library.search("");
    viewer.send(Message::Open(OpenMessage::Entry(199)));
    viewer.send(Message::Open(OpenMessage::EntryBeside(1)));
    assert_eq!(viewer.scene().name, "Leaf201");
}

#[test]
fn saved_text_reads_back() {
    let mut viewer = editor();
    viewer.type_in(1, 0, "1/3");
    for (format, name) in [
        (Format::Course, "txt"),
        (Format::Fractint, "ifs"),
        (Format::Table, "csv"),
    ] {
        viewer.send(Message::Save(SaveMessage::TextFormat(format)));
        let (text, file_name) = viewer.export.text(viewer.scene());
        assert_eq!(file_name, format!("fern-1-edited.{name}"));
        assert_eq!(
            &Collection::read(text.as_bytes())
                .unwrap()
                .select(None)
                .unwrap()
                .1,
            viewer.scene().system()
        );
    }
}

#[test]
fn a_name_cannot_reach_the_shell() {
    let mut viewer = viewer();
    viewer.open_file(
        "--$(rm -rf ~)`x`;'\"%PATH%.csv",
        b".5 0 0 .5 0 0\n.5 0 0 .5 1 1",
    );
    assert!(
        command_line(&viewer.export_scene())
            .unwrap()
            .ends_with(" --output rm-rf-x-path-csv.png")
    );
}

#[test]
fn a_side_that_is_not_chosen_follows_the_screens_shape() {
    let mut viewer = viewer();
    viewer.send(Message::Save(SaveMessage::Width(4000)));
    assert_eq!(
        viewer.export.size(viewer.scene(), viewer.stage.screen),
        (4000, 3000)
    );
    viewer.send(Message::Save(SaveMessage::Height(500)));
    assert_eq!(
        viewer.export.size(viewer.scene(), viewer.stage.screen),
        (4000, 500)
    );
}

#[test]
fn no_pace_of_changes_makes_100_addresses_in_30_seconds() {
    for (gap, burst, rest) in [
        (1, 1, 0),
        (30, 17, 400),
        (5, 16, 800),
        (100, 40, 6000),
        (340, 1, 0),
    ] {
        let mut limit = RateLimit::default();
        let mut now = 0.0;
        let mut times = Vec::new();
        for change in 1..200_000 {
            now += f64::from(gap + if change % burst == 0 { rest } else { 0 });
            assert!(limit.next_at(false) <= now + 375.0, "no change waits long");
            if limit.next_at(true) <= now {
                limit.record(now);
                times.push(now);
            }
        }
        assert!(times.len() > 500);
        assert!(
            times
                .windows(100)
                .all(|hundred| hundred[99] - hundred[0] > 30_000.0)
        );
    }
}

#[test]
fn a_slip_is_marked_and_mended_in_one_step() {
    let mut viewer = editor();
    viewer.type_in(3, 1, "0.4");
    viewer.send(Message::EndGroup);
    assert!(
        viewer.advice.findings()[0]
            .message
            .contains("a slipped decimal point")
    );
    assert!(viewer.advice.marks(3, 1));
    assert!(viewer.ghost().is_some());
    viewer.show_tab(Tab::Save);
    assert!(viewer.ghost().is_none());
    viewer.send(Message::Advice(AdviceMessage::Fix));
    assert_eq!(viewer.preset(), Some(0));
    assert!(viewer.advice.findings().is_empty());
    viewer.send(Message::Undo);
    assert_eq!(viewer.scene().rows()[3].map.coefficients()[1], 0.4);
}

#[test]
fn what_cannot_be_drawn_as_read_is_offered_in_another_order() {
    let mut viewer = viewer();
    viewer.open_text(".5 .5 -.5 .5 .5 0 0\n.5 -.5 -.5 .5 -.5 1 0");
    let readings = viewer.advice.readings();
    let offered = readings.iter().position(|choice| choice.title != "As read");
    viewer.send(Message::Advice(AdviceMessage::Reading(offered.unwrap())));
    assert_eq!(Preset::all()[viewer.preset().unwrap()].name(), "dragon");
}

#[test]
fn a_slip_that_stops_a_table_from_being_drawn_is_named_and_fixed() {
    let fern = "0 0 0 .16 0 0 .01\n8.5 .04 -.04 .85 0 1.6 .85\n.2 -.26 .23 .22 0 1.6 .07\n-.15 .28 .26 .24 0 .44 .07";
    let own = ".6 .1 0 .6 0 0 .5\n8.5 .1 -.2 .6 1 0 .5";
    for text in [fern, own] {
        let mut viewer = viewer();
        let before = viewer.scene().rows().to_vec();
        viewer.open_text(text);
        assert!(notice(&viewer).contains("line 2: "), "{}", notice(&viewer));
        let finding = &viewer.advice.findings()[0].message;
        assert!(finding.starts_with("map 2 has a = 8.5"), "{finding}");
        assert!(!viewer.advice.marks(1, 0));
        assert!(viewer.advice.fixed().is_some());

        viewer.send(Message::Advice(AdviceMessage::Fix));
        assert_eq!(viewer.scene().rows()[1].map.coefficients()[0], 0.85);
        assert_eq!(viewer.advice.findings(), []);
        assert_eq!(viewer.stage.notices.current(), None);
        viewer.send(Message::Undo);
        assert_eq!(viewer.scene().rows(), before);
    }
}

#[test]
fn saved_dots_are_as_on_the_screen_at_any_size_but_an_opened_pngs_own() {
    let mut viewer = viewer();
    for width in ["1000", "1001"] {
        viewer.control("width", width);
        viewer.control("height", "1000");
        assert!(viewer.export_scene().translucent.is_some(), "{width}");
    }

    let mut png = Vec::new();
    let solid = viewer.scene().render().unwrap();
    solid.write_png(&mut png).unwrap();
    viewer.open_file("solid.png", &png);
    assert_eq!(viewer.export_scene().translucent, None);
}

#[test]
fn a_refused_paste_is_kept_with_its_line_until_it_is_corrected() {
    let mut viewer = viewer();
    viewer.open_text("2\r\n0.5\r\n1 0 0\r\n0 oops");
    assert!(viewer.panel.shows(Tab::Open));
    assert!(notice(&viewer).contains("line 4"), "{}", notice(&viewer));
    let refused = viewer.paste_box.refused().unwrap();
    assert_eq!(refused.text, "2\n0.5\n1 0 0\n0 oops");
    assert_eq!(refused.line, Some(4));

    viewer.open_text(".5 0 0 .5 0 0 .5\n.5 0 0 .5 1 1 .5");
    assert!(viewer.paste_box.refused().is_none());
    assert_eq!(notice(&viewer), "");
}

#[test]
fn maps_that_cannot_be_drawn_and_a_cut_link_are_kept_too_but_not_an_empty_paste() {
    for text in ["2 0 0 2 0 0\n2 0 0 2 1 1", "fern.html#scene=1.eJy", " "] {
        let mut viewer = viewer();
        viewer.open_text(text);
        let is_kept = text != " ";
        assert_eq!(viewer.paste_box.refused().is_some(), is_kept, "{text}");
        assert_eq!(viewer.panel.is_open(), is_kept, "{text}");
    }
}

#[test]
fn a_poster_of_dots_is_offered_smooth() {
    let mut viewer = viewer();
    assert_eq!(viewer.coarse_dot_side(), None);
    // The screen is 300 high, and its dots are one pixel wide.
    viewer.control("height", "3000");
    assert_eq!(viewer.coarse_dot_side(), Some(10));
    viewer.control("style", "smooth");
    assert_eq!(viewer.coarse_dot_side(), None);
}

#[test]
fn a_palette_that_opens_takes_away_the_last_files_error() {
    let mut viewer = viewer();
    viewer.open_file("fire.map", b"0 0 0\n255 0");
    assert!(notice(&viewer).starts_with("fire.map: line 2"));
    viewer.open_file("fire.map", b"0 0 0\n255 0 0");
    assert_eq!(viewer.stage.notices.current(), None);
}
