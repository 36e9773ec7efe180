//! `<fern-view>`: an instance as a guest on someone else's page. `js/element.js` is the custom element that drives this.
//!
//! It draws on a 2D canvas, since a browser gives a page only about sixteen WebGL contexts.

mod exports;
mod guest;
mod input;
