//! The library and the `ifs` command, tried from outside. They are one test program, since each program takes long to link.

mod check;
mod colour;
mod command;
mod common;
mod corners;
mod corpus;
mod course;
mod films;
mod fit;
mod foreign;
mod formats;
mod library;
mod manual;
mod notations;
mod pictures;
mod points;
mod programs;
mod reference;
mod rules;
mod styles;
mod surprise;
mod survey;
mod zoom;
