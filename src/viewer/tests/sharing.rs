use super::{Action, Notice, Setting, Tab, editor, message, viewer};
use crate::{Collection, Format, scene::link, viewer::Keeper};

#[test]
fn a_link_is_exact_at_the_deepest_zoom() {
    let (mut sender, mut receiver) = (editor(), viewer());
    assert_eq!(sender.address_fragment(), None);
    sender.type_in(1, 0, "1/3");
    sender.act(Action::MuteMap);
    (0..60).for_each(|_| sender.zoom((401.3, 377.7).into(), 1.9));
    receiver.open_text(&format!("  https://example.org/fern.html#{}\n", sender.address_fragment().unwrap()));
    assert_eq!(receiver.scene, sender.scene);
}

#[test]
fn what_cannot_be_opened_changes_nothing_and_says_why() {
    let mut viewer = viewer();
    let (before, fragment) = (viewer.scene.clone(), viewer.fragment());
    viewer.open_link(&fragment[..fragment.len() - 5]);
    assert!(message(&viewer).contains("cut short"));
    viewer.open_link(&fragment.replace("=1.", "=2."));
    assert!(message(&viewer).contains("newer"));

    let broken = b"2\n0.5\n1 0 0\n0 oops";
    viewer.open_file("mine.txt", broken);
    let error = Collection::read(broken).and_then(|file| file.select(None).map(drop)).unwrap_err();
    assert_eq!(message(&viewer), format!("mine.txt: {error}"));
    assert_eq!(viewer.scene, before);
}

#[test]
fn a_scene_too_heavy_for_the_page_is_cut_down_with_a_message() {
    let mut viewer = viewer();
    let mut heavy = viewer.scene.clone();
    (heavy.points, heavy.iters) = (Some(1 << 40), Some(u32::MAX));
    viewer.open_link(&link::encode(&heavy));
    assert_eq!((viewer.scene.points, viewer.scene.iters), (Some(5_000_000), Some(1000)));
    assert!(message(&viewer).contains("at most 5,000,000 dots"));
}

#[test]
fn a_collection_is_searched_and_paged_and_a_bad_entry_costs_no_other() {
    let entry = |number: usize| {
        format!("Leaf{number} {{\n.5 0 0 .5 0 0 .5\n{} 0 0 .5 1 {number} .5\n}}\n", if number == 1 { 9.0 } else { 0.5 })
    };
    let mut viewer = viewer();
    viewer.open_file("many.ifs", (1..=2000).map(entry).collect::<String>().as_bytes());
    assert!(viewer.shows(Tab::Open) && viewer.scene.name == "Leaf2");
    (0..99).for_each(|_| viewer.act(Action::EntryPage(1)));
    assert_eq!(viewer.library.as_ref().unwrap().page(), (1800..2000, 2000));

    let library = viewer.library.as_mut().unwrap();
    library.search(" lEAF199");
    assert_eq!(library.listed(), [198].into_iter().chain(1989..1999).collect::<Vec<_>>());
    library.search("#7");
    assert_eq!(library.listed(), [6]);

    viewer.set(Setting::Entry(0));
    assert!(message(&viewer).starts_with("many.ifs: line 1: the system diverges") && viewer.scene.name == "Leaf2");
    viewer.set(Setting::Entry(6));
    assert_eq!((viewer.scene.name.as_str(), &viewer.notice), ("Leaf7", &None));
}

#[test]
fn saved_text_reads_back() {
    let mut viewer = editor();
    viewer.type_in(1, 0, "1/3");
    for (format, name) in [(Format::Course, "txt"), (Format::Fractint, "ifs"), (Format::Table, "csv")] {
        viewer.set(Setting::TextFormat(format));
        let (text, file_name) = viewer.text();
        assert_eq!(file_name, format!("fern-1-edited.{name}"));
        assert_eq!(&Collection::read(text.as_bytes()).unwrap().select(None).unwrap().1, viewer.scene.system());
    }
}

#[test]
fn a_name_cannot_reach_the_shell() {
    let mut viewer = viewer();
    viewer.open_file("--$(rm -rf ~)`x`;'\"%PATH%.csv", b".5 0 0 .5 0 0\n.5 0 0 .5 1 1");
    assert!(viewer.command_line().unwrap().ends_with(" --output rm-rf-x-path-csv.png"));
}

#[test]
fn browsing_never_displaces_an_edit_and_only_a_bare_address_gets_the_offer() {
    let mut first = editor();
    let mut keeper = Keeper::new(&first);
    first.act(Action::Swap);
    assert!(!keeper.accepts(&first));
    first.type_in(1, 0, "0.3");
    assert!(keeper.accepts(&first));
    let (work, stored) = (first.scene.clone(), first.fragment());
    first.act(Action::Preset(5));
    assert!(!keeper.accepts(&first));

    let mut second = viewer();
    let mut keeper = Keeper::new(&second);
    keeper.recall(&mut second, &stored, false);
    assert_eq!(second.notice, None);
    keeper.recall(&mut second, &stored, true);
    assert!(second.preset() == Some(0) && matches!(second.notice, Some(Notice::Offer(_))));
    second.act(Action::Preset(6));
    assert!(!keeper.accepts(&second));
    second.act(Action::Restore);
    assert_eq!(second.scene, work);
}
