//! The page, mounted and driven by events.

use fern_browser::dom::{self, Root, Widget};
use js_sys::Function;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_test::wasm_bindgen_test;
use web_sys::{Element, HtmlElement};

use crate::start::{Instance, start};

const PAGE: &str = include_str!("../../../../www/fern.html");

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

/// Runs JavaScript, in which `it` is the argument.
fn script(argument: &JsValue, body: &str) -> JsValue {
    let function = Function::new_with_args("it", body);
    function.call1(&JsValue::NULL, argument).unwrap()
}

/// The page's text from `start` up to `end`.
fn part_of_page(start: &str, end: &str) -> &'static str {
    &PAGE[PAGE.find(start).unwrap()..PAGE.find(end).unwrap()]
}

/// The page's style and markup, in a new element of the test's own page.
struct Fixture {
    host: Widget,
    root: Root,
}

impl Fixture {
    /// They go into `parent`, an expression in which `it` is the new element.
    fn new(parent: &str) -> Self {
        let host = Widget::create("div").unwrap();
        host.set("style", "width:800px;height:400px").unwrap();
        let append = format!("document.body.append(it); return {parent}");
        let parent: Element = script(&host, &append).unchecked_into();

        let style = part_of_page("<style>", "</head>");
        let markup = part_of_page("<div class=\"fern\">", "<script");
        parent.set_inner_html(&format!("{style}{markup}"));
        let root = Root::new(parent.query_selector(".fern").unwrap().unwrap());
        Self { host, root }
    }

    fn start(&self) -> Option<Instance> {
        start(Element::clone(self.root.element()), String::new())
    }

    fn find(&self, id: &str) -> Widget {
        self.root.find(id).unwrap()
    }

    fn click(&self, id: &str) {
        self.find(id).cast::<HtmlElement>().click();
    }

    fn text(&self, id: &str) -> String {
        self.find(id).text_content().unwrap()
    }
}

impl Drop for Fixture {
    fn drop(&mut self) {
        self.host.remove();
    }
}

/// Returns whether an instance took the key.
fn press(key: &str) -> bool {
    let body = dom::document().unwrap().body().unwrap();
    let options = format!("{{ key: '{key}', bubbles: true, cancelable: true, composed: true }}");
    let dispatch = format!("return it.dispatchEvent(new KeyboardEvent('keydown', {options}))");
    script(&body, &dispatch).is_falsy()
}

fn address() -> String {
    dom::window().unwrap().location().href().unwrap()
}

#[wasm_bindgen_test]
fn an_instance_is_driven_by_events_and_leaves_nothing_behind() {
    let page = Fixture::new("it");
    let spy: Function = script(&JsValue::NULL, SPY).into();
    let alive = || spy.call0(&JsValue::NULL).unwrap().as_f64().unwrap();
    let bare_address = address();

    let instance = page.start().unwrap();
    // The click comes before the start is finished, and is obeyed all the same.
    page.click("stage");
    instance.finish_starting();
    assert!(alive() > 20.0, "the spy sees only {}", alive());

    assert!(press("s"));
    assert!(press("e"));
    assert_eq!(page.root.focused().unwrap().id(), "tab-gallery");
    page.click("tab-look");
    let root = page.root.element();
    script(
        root,
        "it.querySelector('[name=ground][value=light]').click()",
    );
    assert!(root.has_attribute("data-light"));
    assert_eq!(page.text("caption"), "Fern 2 · smooth");
    assert_ne!(address(), bare_address);

    drop(instance);
    assert!(!press("s"));
    page.click("swap");
    assert_eq!(page.text("caption"), "Fern 2 · smooth");
    assert_eq!(alive(), 0.0);
}

#[wasm_bindgen_test]
fn markup_from_another_build_gives_a_message() {
    let page = Fixture::new("it.attachShadow({ mode: 'open' })");
    page.find("canvas").remove();
    assert!(page.start().is_none());

    let reason = page.text("failure-reason");
    assert!(reason.contains("has no canvas"), "{reason}");
    assert!(!page.find("failure").has_attribute("hidden"));
}
