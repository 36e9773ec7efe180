//! The page, mounted and driven by events.

use crate::start::start;
use fern_browser::dom::{self, Root, Widget};
use js_sys::Function;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_test::wasm_bindgen_test;
use web_sys::HtmlElement;

/// Returns a function that counts the listeners, observers, timers and frames that are alive.
const SPY: &str = "
    const alive = new Set();
    const wrap = (owner, name, note) => {
        const original = owner[name];
        owner[name] = function (...values) {
            const result = original.apply(this, values);
            note(this, values, result);
            return result;
        };
    };
    wrap(EventTarget.prototype, 'addEventListener', (_, [, listener]) => alive.add(listener));
    wrap(EventTarget.prototype, 'removeEventListener', (_, [, listener]) => alive.delete(listener));
    wrap(ResizeObserver.prototype, 'observe', (observer) => alive.add(observer));
    wrap(ResizeObserver.prototype, 'disconnect', (observer) => alive.delete(observer));
    for (const [start, stop] of [['setTimeout', 'clearTimeout'], ['requestAnimationFrame', 'cancelAnimationFrame']]) {
        wrap(window, start, (_, __, id) => alive.add(start + id));
        wrap(window, stop, (_, [id]) => alive.delete(start + id));
    }
    return () => alive.size;";

fn script(argument: &JsValue, body: &str) -> JsValue {
    Function::new_with_args("it", body)
        .call1(&JsValue::NULL, argument)
        .unwrap()
}

/// Adds the page's style and markup to `parent`, an expression in which `it` is a new element of the page.
fn add_markup(parent: &str) -> (Widget, Root) {
    let html = include_str!("../../../../www/fern.html");
    let between =
        |start: &str, end: &str| &html[html.find(start).unwrap()..html.find(end).unwrap()];
    let host = Widget(dom::document().unwrap().create_element("div").unwrap());
    host.set("style", "width:800px;height:400px").unwrap();
    let parent: web_sys::Element = script(
        &host.0,
        &format!("document.body.append(it); return {parent}"),
    )
    .unchecked_into();
    parent.set_inner_html(
        &[
            between("<style>", "</head>"),
            between("<div class=\"fern\">", "<script"),
        ]
        .concat(),
    );
    (
        host,
        Root::new(parent.query_selector(".fern").unwrap().unwrap()),
    )
}

/// Returns whether an instance took the key.
fn press(target: &JsValue, key: &str) -> bool {
    let options = format!("{{ key: '{key}', bubbles: true, cancelable: true, composed: true }}");
    script(
        target,
        &format!("return it.dispatchEvent(new KeyboardEvent('keydown', {options}))"),
    )
    .is_falsy()
}

fn click(root: &Root, id: &str) {
    root.find(id).unwrap().cast::<HtmlElement>().click();
}

fn caption(root: &Root) -> String {
    root.find("caption").unwrap().0.text_content().unwrap()
}

#[wasm_bindgen_test]
fn an_instance_is_driven_by_events_and_leaves_nothing_behind() {
    let (host, page) = add_markup("it");
    let body: JsValue = dom::document().unwrap().body().unwrap().into();
    let address = || dom::window().unwrap().location().href().unwrap();
    let spy: Function = script(&JsValue::NULL, SPY).into();
    let alive = || spy.call0(&JsValue::NULL).unwrap().as_f64().unwrap();

    let (bare, instance) = (
        address(),
        start(page.element().0.clone(), String::new()).unwrap(),
    );
    // The click comes before the start is finished, and is obeyed all the same.
    click(&page, "stage");
    instance.finish_starting();
    assert!(alive() > 20.0);
    assert!(press(&body, "s") && press(&body, "e"));
    assert!(page.focused() == page.find("tab-gallery").ok());
    click(&page, "tab-look");
    script(
        &page.element().0,
        "it.querySelector('[name=ground][value=light]').click()",
    );
    assert!(page.element().0.has_attribute("data-light"));
    assert_eq!(caption(&page), "Fern 2 · smooth");
    assert_ne!(address(), bare);

    drop(instance);
    assert!(!press(&body, "s"));
    click(&page, "swap");
    assert_eq!((caption(&page).as_str(), alive()), ("Fern 2 · smooth", 0.0));
    host.0.remove();
}

#[wasm_bindgen_test]
fn markup_from_another_build_gives_a_message() {
    let (host, root) = add_markup("it.attachShadow({ mode: 'open' })");
    root.find("canvas").unwrap().0.remove();
    assert!(start(root.element().0.clone(), String::new()).is_none());
    assert!(
        root.find("failure-reason")
            .unwrap()
            .0
            .text_content()
            .unwrap()
            .contains("has no canvas")
    );
    assert!(!root.find("failure").unwrap().0.has_attribute("hidden"));
    host.0.remove();
}
