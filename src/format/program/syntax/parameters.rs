//! Parsing a function's parameters, without their types.

use super::{language::Language, parser::Parser, tree::Parameter};

impl Parser<'_, '_> {
    /// The parameters up to the end of the brackets that the parser is in.
    pub(super) fn parameters(&mut self) -> Vec<Parameter> {
        self.parameters_up_to(&[])
    }

    pub(super) fn parameters_up_to(&mut self, ends: &[&str]) -> Vec<Parameter> {
        let mut parameters = Vec::new();
        while !self.is_done() && !ends.contains(&self.peek()) {
            if !self.take_any(&[",", ";", "\n"]) {
                parameters.extend(self.parameter(ends));
            }
        }
        parameters
    }

    /// One parameter. Its name is the last word before any type that follows it, or in Go the first.
    fn parameter(&mut self, ends: &[&str]) -> Option<Parameter> {
        let mut pattern = None;
        let mut default = None;
        let mut is_reference = matches!(self.language, Language::Fortran | Language::Basic);
        let mut in_type = false;
        while !matches!(self.peek(), "" | "," | ";") && !ends.contains(&self.peek()) {
            let text = self.peek();
            if self.take("=") {
                default = Some(self.value());
            } else if let Some(after) = self.after_generics(self.at) {
                self.at = after;
            } else if matches!(text, "&" | "ref" | "out" | "inout" | "byref")
                || text == "var" && self.language == Language::Pascal
            {
                is_reference = true;
                self.skip();
            } else if matches!(text, ":" | "::" | "as") && self.language != Language::C {
                in_type = true;
                self.skip();
            } else if !in_type
                && text != "void"
                && (self.is_word(self.at) || pattern.is_none() && self.closing(self.at).is_some())
            {
                is_reference &= text != "byval";
                pattern = Some(self.pattern());
                in_type = self.language == Language::Go;
            } else {
                self.skip();
            }
        }
        Some(Parameter {
            pattern: pattern?,
            default,
            is_reference,
        })
    }
}
